// A variable that lives across many yields stays in the generator's frame, one for each generator.
function* steps(start) {
    let sum = start, unset;
    const seen = [];
    for (let round = 0; round < 2; round++) {
        let fresh;
        sum += yield fresh;
        fresh = round;
        try {
            sum += yield sum; sum += yield sum; sum += yield sum; sum += yield sum; sum += yield sum;
            sum += yield sum; sum += yield sum; sum += yield sum; sum += yield sum;
        } catch (error) {
            seen.push(error, sum);
        }
        seen.push(fresh, unset);
    }
    return seen;
}
const both = [steps(0), steps(100)], logs = [[], []];
for (let i = 0; i < 21; i++) {
    both.forEach((it, k) => logs[k].push(k === 1 && i === 4 ? it.throw("stop").value : it.next(i).value));
}
for (const log of logs) console.log(JSON.stringify(log));
// => [null,1,3,6,10,15,21,28,36,45,null,66,78,91,105,120,136,153,171,190,[0,null,1,null]]
// => [null,101,103,106,null,111,117,124,132,141,151,162,174,187,["stop",106,0,null,1,null],null,null,null,null,null,null]
