// The options of inspection, and the objects that have a look of their own.
const {inspect, format, formatWithOptions} = require("util");
const show = (value, options) => console.log(JSON.stringify(inspect(value, options)));
const nested = {b: [1, {c: {d: new Map([["k", 2]])}}], a: "text"};

for (const depth of [-1, 0, null]) show(nested, {depth});
for (const compact of [false, true, 1]) show(nested, {compact, breakLength: 30});
show(nested, {sorted: true, depth: 0});
show(new Set([1, 3, 2]), {sorted: (a, b) => b - a});
show([1, "a", null, undefined, 2n, Symbol.iterator, new Date(0), /a/, () => {}, {"a-b": true}], {colors: true, breakLength: Infinity, compact: true});
show([[1, 2, 3], "abc", new Set([1, 2, 3]), new ArrayBuffer(3)], {maxArrayLength: 4, maxStringLength: 2});
show(new Map([[1, 2], [3, 4]]), {maxArrayLength: 1});
show([1234567.12345, -1234n], {numericSeparator: true});
show({text: "a line that is long enough\n".repeat(3)});
// => "[Object]"
// => "{ b: [Array], a: 'text' }"
// => "{\n  b: [\n    1,\n    { c: { d: Map(1) { 'k' => 2 } } }\n  ],\n  a: 'text'\n}"
// => "{\n  b: [\n    1,\n    {\n      c: [Object]\n    }\n  ],\n  a: 'text'\n}"
// => "{ b: [ 1, { c: [Object] } ],\n  a: 'text' }"
// => "{\n  b: [\n    1,\n    { c: [Object] }\n  ],\n  a: 'text'\n}"
// => "{ a: 'text', b: [Array] }"
// => "Set(3) { 3, 2, 1 }"
// => "[ \u001b[33m1\u001b[39m, \u001b[32m'a'\u001b[39m, \u001b[1mnull\u001b[22m, \u001b[90mundefined\u001b[39m, \u001b[33m2n\u001b[39m, \u001b[32mSymbol(Symbol.iterator)\u001b[39m, \u001b[35m1970-01-01T00:00:00.000Z\u001b[39m, \u001b[31m/a/\u001b[39m, \u001b[36m[Function (anonymous)]\u001b[39m, { \u001b[32m'a-b'\u001b[39m: \u001b[33mtrue\u001b[39m } ]"
// => "[\n  [ 1, 2, 3 ],\n  'ab'... 1 more character,\n  Set(3) { 1, 2, 3 },\n  ArrayBuffer { [Uint8Contents]: <00 00 00>, byteLength: 3 }\n]"
// => "Map(2) { 1 => 2, ... 1 more item }"
// => "[ 1_234_567.123_45, -1_234n ]"
// => "{\n  text: 'a line that is long enough\\n' +\n    'a line that is long enough\\n' +\n    'a line that is long enough\\n'\n}"

class Point { x = 1; get double() { return 2 * this.x; } }
show([new Point()], {showHidden: true});
show({get a() { return 1; }, get b() { throw new Error("no"); }, get c() { return []; }, set c(_) {}}, {getters: true});
console.log(inspect(nested, false, 0), format("%o|%O|%s|%d|%i|%j|%c|%%|%s", [1], {a: 1}, {a: {}}, "0x10", 2.5, [1], ""));
console.log(JSON.stringify(formatWithOptions({colors: true}, "%d", 1, 2)));
// => "[ Point { x: 1, [double]: [Getter] }, [length]: 1 ]"
// => "{\n  a: [Getter: 1],\n  b: [Getter: <Inspection threw (no)>],\n  c: [Getter/Setter] []\n}"
// => { b: [Array], a: 'text' } [ 1, [length]: 1 ]|{ a: 1 }|{ a: {} }|16|2|[1]||%|%s
// => "1 \u001b[33m2\u001b[39m"

class Box {
    constructor(content) { this.content = content; }
    [inspect.custom](depth, options, inspect) {
        return depth < 0 ? options.stylize("[Box]", "special") : `Box<\n${inspect(this.content, {...options, depth: depth - 1})}>`;
    }
}
console.log({box: new Box(new Box(new Box(1)))}, {[inspect.custom]: () => ({other: 1})}, Box.prototype);
show(new Box(1), {customInspect: false});
// => {
// =>   box: Box<
// =>   Box<
// =>   [Box]>>
// => } { other: 1 } {}
// => "Box { content: 1 }"

const traceless = error => Object.assign(error, {stack: String(error)});
class ParseError extends Error {}
console.log(Object.assign(traceless(new ParseError("outer", {cause: traceless(new TypeError("inner"))})), {code: "E_PARSE"}));
console.log(traceless(new AggregateError([1, 2], "several")));
// => [ParseError: outer] { code: 'E_PARSE', [cause]: [TypeError: inner] }
// => [AggregateError: several] { [errors]: [ 1, 2 ] }

const rejected = Promise.reject(3);
rejected.catch(() => {});
console.log(Promise.resolve([1]), new Promise(() => {}), rejected, new WeakMap(), (function* () {})());
console.log(new Map([[1, 2]]).entries(), new Set([1]).values(), (function () { return arguments; })(1), async () => {});
// => Promise { [ 1 ] } Promise { <pending> } Promise { <rejected> 3 } WeakMap { <items unknown> } Object [Generator] {}
// => [Map Entries] { [ 1, 2 ] } [Set Iterator] { 1 } [Arguments] { '0': 1 } [AsyncFunction (anonymous)]

const proxy = new Proxy({a: 1}, {ownKeys() { throw new Error("called"); }});
console.log(proxy, inspect(proxy, {showProxy: true}), new DataView(new ArrayBuffer(2), 1));
// => { a: 1 } Proxy [ { a: 1 }, { ownKeys: [Function: ownKeys] } ] DataView {
// =>   byteLength: 1,
// =>   byteOffset: 1,
// =>   buffer: ArrayBuffer { [Uint8Contents]: <00 00>, byteLength: 2 }
// => }

inspect.defaultOptions.depth = 0;
console.log(nested);
// => { b: [Array], a: 'text' }
