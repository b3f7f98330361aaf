// An object that was never made is whole, and one object, when a guard fails while it is live.
class Pair {
    constructor(left, right) { this.left = left; this.right = right; }
}
const inputs = Object.values({a: 1, b: 2, c: "x", d: 0.5, e: null, f: 4});
let total = 0;
for (let i = 0; i < inputs.length; i++) {
    const pair = new Pair(i, 1), same = pair;
    pair.right += i;
    try {
        total += inputs[i].valueOf() * 2 || 0;
        same.left += 10;
        total += pair.left + pair.right;
    } catch (error) {
        console.log(error.name, pair, pair === same);
    }
}
console.log(total);
// => TypeError Pair { left: 4, right: 5 } true
// => 92
