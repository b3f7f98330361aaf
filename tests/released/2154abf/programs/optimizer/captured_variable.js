// A call changes the type of a variable in the middle of an expression or a loop.
function inFunction() {
    let x = 1;
    const spoil = turn => { if (turn === 2) x = "s"; return turn; };
    const seen = [];
    for (let turn = 0; turn < 4; turn++) seen.push(x + spoil(turn) + x);
    return seen.join();
}
console.log(inFunction());

let list = [1, 2, 3], count = 0;
const meddler = {valueOf() { list.length = 1; count = 0.5; return 10; }};
for (let i = 0; i < 3; i++) console.log(list[i] + (i === 1 ? meddler : 0) + list[i], ++count);

function throughCallback() {
    let total = 0;
    [1, 2, 3].forEach(x => { total = x === 2 ? [total] : total + x; });
    return total;
}
console.log(throughCallback());

// => 2,3,3s,s3s
// => 2 1
// => NaN 1.5
// => NaN 2.5
// => 13
