// A value that was thrown and handled before is reported from where it is thrown now.
try { throw "bad"; } catch {}
function fail() {
  for (const item of new Map([[1, 2]])) throw "bad";
}
fail();
// status: 1
// stderr: uncaught_again.js:4:41: Uncaught bad
