// A conversion on one edge into a join says nothing about the value after the join.
const bytes = new Uint8Array(6);
function mixed(keys) {
    let total = 0;
    for (let round = 0; round < 1000; round++) {
        const key = keys[round % keys.length];
        bytes[key] = round;
        const weight = round % 3 == 0 ? key : round / 4;
        total += weight + (key & 7);
    }
    return total;
}
// Nor does one before a `return` say anything about the other branch.
function returned(key, round) {
    bytes[key] = round;
    if (round % 3 == 0) return key;
    return (key & 7) + round / 4;
}
const keys = JSON.parse("[1, 2, 3, 4, 5]");
console.log(mixed(keys)); // => 87168.75
const unknown = [returned, Math.max];
let total = 0;
for (let round = 0; round < 1000; round++) total += unknown[round >> 10](keys[round % 5], round);
console.log(total); // => 86166.75
