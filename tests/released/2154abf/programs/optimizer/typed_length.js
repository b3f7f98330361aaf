// The length of a typed array comes from a getter, which a program may hide or replace.
function total(array) {
  let sum = 0;
  for (let i = 0; i < 4; i++) sum += array.length;
  return sum;
}
const plain = new Int32Array(3), hidden = new Int32Array(3);
Object.defineProperty(hidden, "length", { value: 10 });
class Longer extends Int32Array { get length() { return super.length + 1; } }
console.log(total(plain), total(hidden), total(new Longer(3)), total(new Int32Array(0)), total(plain));
// => 12 40 16 0 12
try { total(Object.create(Int32Array.prototype)); } catch (error) { console.log(error.name); } // => TypeError

const ancestor = Object.getPrototypeOf(Int32Array.prototype);
const original = Object.getOwnPropertyDescriptor(ancestor, "length");
Object.defineProperty(ancestor, "length", { get: () => 5 });
console.log(total(plain)); // => 20
Object.defineProperty(ancestor, "length", original);
console.log(total(plain)); // => 12
Object.defineProperty(Int32Array.prototype, "length", { get: () => 6 });
console.log(total(plain)); // => 24
