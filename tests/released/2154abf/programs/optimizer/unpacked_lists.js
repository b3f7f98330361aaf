// A list that is made only to be taken apart.
const divide = (a, b) => [Math.floor(a / b), a % b];
const short = (a) => [a];
function sum(count) {
  let total = 0;
  for (let i = 0; i < count; i++) {
    const [quotient, remainder] = divide(i, 7);
    const [, second, third = 100] = divide(i, 2);
    const [first, missing] = short(0.5);
    total += quotient + remainder + second + third + first + (missing === undefined);
  }
  return total;
}
console.log(sum(10)); // => 1047

const values = Array.prototype[Symbol.iterator];
let closed = 0;
Array.prototype[Symbol.iterator] = function* () {
  try { for (;;) yield 1; } finally { closed++; }
};
const patched = sum(10);
Array.prototype[Symbol.iterator] = values;
console.log(patched, closed, sum(10)); // => 50 30 1047
