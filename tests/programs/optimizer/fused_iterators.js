// A generator or an iterator that is fused with its loop still closes, and still obeys a patch.
function* upTo(end) {
    try {
        for (let i = 0; i < end; i++) yield i;
    } finally {
        console.log("closed", end);
    }
}
function sum(end, stop) {
    let total = 0;
    for (const i of upTo(end)) {
        if (i === stop) break;
        if (i === 7) throw new RangeError("seven");
        total += i;
    }
    return total;
}
function weigh(list) {
    let total = 0;
    for (const [index, x] of list.entries()) {
        total += index * x;
        if (x === 3) list.push(10);
    }
    return total;
}
console.log(sum(4, 9), sum(5, 2));
try { sum(9, 8); } catch (error) { console.log(error.message); }
upTo.prototype.return = () => (console.log("patched"), {});
console.log(sum(6, 3));
console.log(weigh([1, 2, 3]), weigh([0.5, , 4]));
Array.prototype.entries = function* () { yield [2, 21]; };
console.log(weigh([1, 2, 3]));
// => closed 4
// => closed 5
// => 6 1
// => closed 9
// => seven
// => patched
// => 3
// => 38 NaN
// => 42
