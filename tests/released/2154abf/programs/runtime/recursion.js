// heavy
// Each way of recursing goes deep, and without end is a RangeError that can be caught.
const ways = {
  call: function go(n) { return n && 1 + go(n - 1); },
  callback: function go(n) { return n && 1 + [n - 1].map(go)[0]; },
  apply: function go(n) { return n && 1 + go.apply(null, [n - 1]); },
  bound: function go(n) { return n && 1 + go.bind(null, n - 1)(); },
  getter: function go(n) { return n && 1 + { get next() { return go(n - 1); } }.next; },
  conversion: function go(n) { return n && 1 + { valueOf: () => go(n - 1) }; },
  construction: (n) => new (function Go(n) { this.n = n && 1 + new Go(n - 1).n; })(n).n,
  sort(n) {
    let depth = 0;
    if (n) [1, 2].sort(() => (depth = 1 + ways.sort(n - 1)));
    return depth;
  },
  generator(n) {
    function* go(n, depth) { if (n) yield* go(n - 1, depth + 1); else yield depth; }
    return go(n, 0).next().value;
  },
  json: function go(n) { return n && 1 + Number(JSON.stringify({ toJSON: () => go(n - 1) })); },
};
for (const [name, go] of Object.entries(ways)) {
  try { go(Infinity); } catch (error) { console.log(name, error.name, go(100000)); }
}
// => call RangeError 100000
// => callback RangeError 100000
// => apply RangeError 100000
// => bound RangeError 100000
// => getter RangeError 100000
// => conversion RangeError 100000
// => construction RangeError 100000
// => sort RangeError 100000
// => generator RangeError 100000
// => json RangeError 100000

// Built-ins that call each other, or themselves, with none of the program's code in between.
const attempt = (run) => { try { return run(); } catch (error) { return error.name; } };
const circular = [];
circular.push(circular);
console.log(attempt(() => circular.flat(Infinity))); // => RangeError
const selfish = { toString: Object.prototype.toLocaleString };
console.log(attempt(() => `${selfish}`)); // => RangeError
const error = new Error();
error.message = error;
console.log(attempt(() => error.toString())); // => RangeError
console.log(attempt(() => JSON.parse("[".repeat(2e7)))); // => RangeError
