// The iteration protocol holds in a program that never spells its keys.
const begin = Symbol["iter" + "ator"], end = "ret" + "urn";
let closed = 0;
function ones() {
  return { next: () => ({ value: 1, done: false }), [end]: () => (closed++, {}) };
}
function fail() { throw new Error("stop"); }
function swapped(a, b) {
  for (let i = 0; i < 3; i++) [a, b] = [b, a];
  return a * 10 + b;
}
console.log(swapped(2, 3)); // => 32

try { for (const one of { [begin]: ones }) fail(); } catch {}
try { const [{ missing = fail() }] = { [begin]: ones }; } catch {}
console.log(closed); // => 2

const original = Array.prototype[begin];
Array.prototype[begin] = ones;
const patched = swapped(2, 3);
try { for (const one of [5, 6]) fail(); } catch {}
Array.prototype[begin] = original;
console.log(patched, closed); // => 11 6
