// A function that has only met integers is later given everything else.
function twice(x) { return x + x; }
function total(xs) { let sum = 0; for (let i = 0; i < xs.length; i++) sum += xs[i]; return sum; }
function least(a, b) { let found = a; for (let i = 0; i < 2; i++) if (b < found) found = b; return found; }
let sum = 0;
for (let i = 0; i < 1000; i++) sum += twice(i) + total([i, 1]) + least(i, 7);
console.log(sum);
const late = JSON.parse('[0.25, "ab", true, null, [1, 2], {"length": 1, "0": 5}]');
for (const value of late) console.log(String(twice(value)), String(least(value, 0.5)));
for (const value of [late[1], late[4], late[5], [0.5, "x", 2], [1, , 2]]) console.log(total(value));
console.log(String(twice(2n ** 63n)), least("b", "a"), twice({valueOf: () => 21}));
console.log(total(new Float64Array([0.5, 2])), total(new Uint8Array([255, 257])));

// => 1506472
// => 0.5 0.25
// => abab ab
// => 2 0.5
// => 0 null
// => 1,21,2 1,2
// => [object Object][object Object] [object Object]
// => 0ab
// => 3
// => 5
// => 0.5x2
// => NaN
// => 18446744073709551616 a 42
// => 2.5 256
