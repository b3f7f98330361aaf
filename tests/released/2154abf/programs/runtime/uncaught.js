function inner(value) {
  throw new TypeError("no good: " + value);
}
function outer() {
  try { return [1].map(inner); } finally { try { throw 0; } catch { console.log("cleaned"); } }
}
outer(); // => cleaned
// status: 1
// stderr: uncaught.js:2:
// stderr: TypeError: no good: 1
// stderr: at inner (
// stderr: at outer (
