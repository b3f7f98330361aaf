// A loop that keeps a list's length and address in registers sees every change to them.
let table = [1, 2, 3, 4];
const swapper = {valueOf() { table = [10, 20, 30, 40, 50]; return 1; }};
const keys = [0, swapper, 2, 0];
let sum = 0;
for (let i = 0; i < 4; i++) sum = sum * 100 + table[i % 2 ? keys[i] - 0 : keys[i]];
console.log(sum);

function grow(list, alias) {
    let turns = 0;
    for (let i = 0; i < list.length && i < 40; i++, turns++) alias[i + 2] = list[i] + 1;
    return turns;
}
const both = [0, 0];
console.log(grow(both, both), both.length, grow([0, 0], []), grow("abc", []), grow({length: 1}, []));

function total(list, spoiler) {
    let seen = 0;
    for (let i = 0; i < list.length; i++) {
        try {
            seen += list[i] * (i === 1 ? spoiler : 1);
        } catch {
            seen += 1000;
        }
    }
    return seen;
}
const long = [1, 2, 3, 4];
console.log(total(long, {valueOf() { long.length = 3; throw 0; }}), total([], 0), total([5, 6], 2));

function codes(text) {
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = (hash * 31 + text.charCodeAt(i)) % 9973;
    for (const character of text) hash += character === "a" ? 1 : character.length * 2;
    return hash;
}
console.log(["abc", "a".repeat(40) + "b".repeat(40), "λa😀", ""].map(codes).join());

// => 1023010
// => 40 42 2 3 1
// => 1004 0 17
// => 6602,7991,8581,0
