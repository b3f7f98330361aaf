// only on WASI
// env: AJS_STACK=
// heavy
// With the stack that every host has, recursion goes some way, and its end can be caught.
function depth(n) { return n && 1 + depth(n - 1); }
const through = n => n && 1 + [n - 1].map(through)[0];
const nested = n => JSON.parse("[".repeat(n) + "]".repeat(n)).length * n;
for (const go of [depth, through, nested]) {
    try { go(1e7); } catch (error) { console.log(error.name, go(200)); }
}
// => RangeError 200
// => RangeError 200
// => RangeError 200
