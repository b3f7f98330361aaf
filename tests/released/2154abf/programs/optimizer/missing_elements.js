// Reads and patterns that run past the end, and the property reads that follow them.
function describe(rows, key) {
    let text = "";
    for (let turn = 0; turn < rows.length; turn++) {
        const found = rows[turn][key];
        text += found === undefined ? "-" : found;
        const [first, second, third] = rows[turn];
        text += [first, second, third].join("") + rows[turn].length + " ";
    }
    return text.trim();
}
const rows = [[1, 2, 3], [4], [], [5, , 6]];
console.log(describe(rows, 1)); // => 21233 -41 -0 -563
console.log(describe(rows, "0")); // => 11233 441 -0 5563
console.log(describe(rows, -1)); // => -1233 -41 -0 -563
console.log(describe([Object.assign([7], {"-1": "m"}), "ab", "😀c", new Uint8Array(2)], -1)); // => m71 -ab2 -😀c3 -002
console.log(describe([{length: "L", *[Symbol.iterator]() { yield 8; }}], 2)); // => -8L
Array.prototype[1] = "p";
console.log(describe(rows, 1)); // => 21233 p41 p0 p5p63
