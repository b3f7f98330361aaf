// The output is Node's.
class Point { toString() { return "(1, 2)"; } }
const loop = {};
loop.self = loop;
console.log("%s %s %s %s %s", new Point(), {a: {b: 1}}, [1, [2]], 5n, -0);
console.log("%j %j %j %j", {a: [1, "x"]}, "s", undefined, loop);
console.log("%d %d %i %i %i %f %f", "12", "12px", "12.9px", "", 7n, "1.5em", Symbol());
console.dir("text");
console.dir({a: {b: {c: {d: 1}}}}, {depth: 0});
console.dir({a: {b: {c: {d: 1}}}}, {depth: null});
console.table([[1, 2], "x", {a: {b: 1}, c: [1, 2, 3, 4], d: {a: 1, b: 2, c: 3}, 0: "漢"}]);
console.table({first: {b: 1, a: 2}}, ["a", "z"]);
console.table(new Map([["k", {a: 2}]]));
console.table(new Set([true]));
console.table("no table");

process.stdout.write("one ", () => process.stdout.write("four\n", error => console.log(error)));
process.stdout.write(new Uint8Array([120, 116, 119, 111, 32]).subarray(1), "utf8", () => console.log("five"));
console.log("three");

// => (1, 2) { a: [Object] } [ 1, [Array] ] 5n -0
// => {"a":[1,"x"]} "s" undefined [Circular]
// => 12 NaN 12 NaN 7n 1.5 NaN
// => 'text'
// => { a: [Object] }
// => {
// =>   a: { b: { c: { d: 1 } } }
// => }
// => ┌─────────┬──────┬───┬──────────┬──────────────────────────────┬──────────┬────────┐
// => │ (index) │ 0    │ 1 │ a        │ c                            │ d        │ Values │
// => ├─────────┼──────┼───┼──────────┼──────────────────────────────┼──────────┼────────┤
// => │ 0       │ 1    │ 2 │          │                              │          │        │
// => │ 1       │      │   │          │                              │          │ 'x'    │
// => │ 2       │ '漢' │   │ { b: 1 } │ [ 1, 2, 3, ... 1 more item ] │ [Object] │        │
// => └─────────┴──────┴───┴──────────┴──────────────────────────────┴──────────┴────────┘
// => ┌─────────┬───┬───┐
// => │ (index) │ a │ z │
// => ├─────────┼───┼───┤
// => │ first   │ 2 │   │
// => └─────────┴───┴───┘
// => ┌───────────────────┬─────┬──────────┐
// => │ (iteration index) │ Key │ Values   │
// => ├───────────────────┼─────┼──────────┤
// => │ 0                 │ 'k' │ { a: 2 } │
// => └───────────────────┴─────┴──────────┘
// => ┌───────────────────┬────────┐
// => │ (iteration index) │ Values │
// => ├───────────────────┼────────┤
// => │ 0                 │ true   │
// => └───────────────────┴────────┘
// => no table
// => one two three
// => four
// => five
// => null
