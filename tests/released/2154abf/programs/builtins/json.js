const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };

const parsed = JSON.parse(' {"b": [1, -0, 2.5e2, 12345678901234567890], "2": null, "b\\u00e9\\n": true, "__proto__": 1} ');
console.log(Object.keys(parsed), parsed.b, parsed.__proto__, JSON.parse('{"a":1,"b":2,"a":3}'), JSON.parse('"€\\/"'));
// => [ '2', 'b', 'bé\n', '__proto__' ] [ 1, -0, 250, 12345678901234567000 ] 1 { a: 3, b: 2 } €/
console.log(JSON.parse('{"a":[1,2],"b":3}', (key, value) => (value === 3 ? undefined : key === "1" ? "two" : value)));
// => { a: [ 1, 'two' ] }
const malformed = ["", "01", "1.", "[1,]", '{"a":1,}', "{a:1}", '"\t"', '"\\x"', '"\\u12"', "tru", "1 2", "-", '"a'];
console.log(new Set(malformed.map((text) => failure(() => JSON.parse(text)))));
// => Set(1) { 'SyntaxError' }

console.log(JSON.stringify({ a: undefined, b: [undefined, () => 1, NaN, -0], c: new Date(0), 1: Object("s") }));
// => {"1":"s","b":[null,null,null,0],"c":"1970-01-01T00:00:00.000Z"}
console.log(JSON.stringify('"\\\x01\n😀\ud800'), JSON.stringify(undefined), JSON.stringify(new Map([[1, 2]])));
// => "\"\\\u0001\n😀\ud800" undefined {}
console.log(JSON.stringify({ a: [1, {}], b: [], c: { d: null } }, null, 2));
// => {
// =>   "a": [
// =>     1,
// =>     {}
// =>   ],
// =>   "b": [],
// =>   "c": {
// =>     "d": null
// =>   }
// => }
console.log(JSON.stringify({ a: 1, b: { a: 2, c: 3 }, c: 4 }, ["b", "a", "b"]));
// => {"b":{"a":2},"a":1}
console.log(JSON.stringify({ a: 1, b: { toJSON: (key) => key + "!" } }, (key, value) => (value === 1 ? [key] : value)));
// => {"a":["a"],"b":"b!"}

const shared = {}, outermost = [shared, shared];
let innermost = outermost, middle;
for (let depth = 0; depth < 100; depth++) {
  innermost.push((innermost = [shared]));
  if (depth === 60) middle = innermost;
}
console.log(JSON.stringify(JSON.parse(JSON.stringify(outermost))).length); // => 507
innermost.push(middle);
console.log(failure(() => JSON.stringify(outermost)), failure(() => JSON.stringify(1n)));
// => TypeError TypeError
