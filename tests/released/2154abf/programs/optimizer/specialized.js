// Each kind of argument gets its own copy of a function, also when the copy calls itself.
function repeat(x, times) {
    let sum = x;
    for (let i = 0; i < 2; i++) {
        if (typeof x === "string" && sum.length > 40) return sum;
        if (times % 2 === i) sum = sum + x;
    }
    if (times === 0) return sum;
    return repeat(times === 1 && x === 8 ? "late" : sum, times - 1);
}
for (let i = 1; i < 3; i++) console.log(repeat(i, 3), repeat(i / 4, 2), repeat("a", i), repeat(true, 0));
console.log([2, "b"].map(repeat).join());

// => 16 2 aaaa 2
// => latelate 4 aaaaaaaa 2
// => 4,bbbb
