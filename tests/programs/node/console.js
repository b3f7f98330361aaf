// The console's methods, and a console of the program's own.
console.count();
console.groupCollapsed("group");
console.count("a");
console.count("a");
console.dirxml("two\nlines %s", [1]);
console.groupEnd();
console.countReset("a");
console.count("a");
console.clear();
console.dir({a: {b: {c: {d: 1}}}}, {depth: null, compact: true});
console.trace("here %d", 1); // stderr: Trace: here 1
console.timeEnd("never"); // stderr: No such label 'never'
console.assert(false, "%s", "why"); // stderr: Assertion failed: why
// => default: 1
// => group
// =>   a: 1
// =>   a: 2
// =>   two
// =>   lines [ 1 ]
// => a: 1
// => { a: { b: { c: { d: 1 } } } }

const {Console} = console;
const written = [], own = new Console({stdout: {write: text => written.push(text)}, ignoreErrors: false, groupIndentation: 1});
own.group("%d items", 2);
own.error({a: 1});
own.count();
own.groupEnd();
own.table([[1]]);
own.time();
own.timeLog(undefined, "more");
console.log(written.join("").replace(/[\d.]+m?s/, "TIME").trimEnd());
// => 2 items
// =>  { a: 1 }
// =>  default: 1
// => ┌─────────┬───┐
// => │ (index) │ 0 │
// => ├─────────┼───┤
// => │ 0       │ 1 │
// => └─────────┴───┘
// => default: TIME more
