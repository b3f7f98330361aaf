function fails(action) { try { action(); return "no error"; } catch (error) { return error.name; } }
const symbol = Symbol("s");
const mixed = { b: 1, 10: 1, a: 1, [symbol]: 1, 2: 1, "-1": 1, "01": 1, 4294967295: 1, 4294967294: 1 };
console.log(Object.keys(mixed).join(), Object.getOwnPropertySymbols(mixed));
// => 2,10,4294967294,b,a,-1,01,4294967295 [ Symbol(s) ]
delete mixed.b;
mixed.b = 2;
console.log(Object.keys(mixed).slice(-2), mixed["10"], mixed[1.0 + 1], 3 in mixed);
// => [ '4294967295', 'b' ] 1 1 false

const counts = {};
for (let i = 300; i > 0; i--) counts[i * 3] = i;
counts[1e9] = 0;
console.log(Object.keys(counts).length, Object.keys(counts)[0], counts[900], counts[901]);
// => 301 3 300 undefined

const visited = [];
const child = Object.create({ inherited: 1, hidden: 1 }, { hidden: { value: 2 } });
Object.assign(child, { first: 1, second: 2 });
for (const key in child) { visited.push(key); delete child.second; }
console.log(visited); // => [ 'first', 'inherited' ]

const fixed = Object.defineProperty({}, "x", { value: 1 });
console.log(Object.getOwnPropertyDescriptor(fixed, "x"));
// => { value: 1, writable: false, enumerable: false, configurable: false }
console.log(fails(() => { fixed.x = 2; }), fails(() => delete fixed.x)); // => TypeError TypeError
console.log(fails(() => Object.defineProperty(fixed, "x", { value: 1 })), fails(() => Object.defineProperty(fixed, "x", { get() {} })));
// => no error TypeError
const sealed = Object.seal({ a: 1, 0: 1 });
sealed[0] = sealed.a = 2;
console.log(sealed, Object.isSealed(sealed), Object.isFrozen(sealed), fails(() => { sealed[1] = 1; }));
// => { '0': 2, a: 2 } true false TypeError
console.log(fails(() => Object.setPrototypeOf(Object.getPrototypeOf(child), child)));
// => TypeError

const { a, ...rest } = { a: 1, get b() { return 2; }, [symbol]: 3 };
console.log(a, rest, Object.entries(Object.fromEntries([["k", 1], [2, 3]])));
// => 1 { b: 2, [Symbol(s)]: 3 } [ [ '2', 3 ], [ 'k', 1 ] ]
console.log([null, [], () => 0, new Error(), "s", 1].map((value) => Object.prototype.toString.call(value)).join(""));
// => [object Null][object Array][object Function][object Error][object String][object Number]

function sum(x, y, z) { return [this, x + y + z, arguments.length]; }
const bound = sum.bind("self", 1);
console.log(bound(2, 3), bound.name, bound.length, sum.apply(0, { length: 3, 0: 1, 1: 1, 2: 1 }));
// => [ 'self', 6, 3 ] bound sum 2 [ 0, 3, 3 ]
class Pair { constructor(x, y) { this.sum = x + y; } }
const BoundPair = Pair.bind(null, 1);
console.log(new BoundPair(2), new BoundPair(2) instanceof BoundPair, Object.getOwnPropertyNames(Pair));
// => Pair { sum: 3 } true [ 'length', 'name', 'prototype' ]

const order = [];
const operand = (name) => ({ valueOf() { order.push(name); return 1; }, toString() { return name; } });
console.log(operand("l") > operand("r"), operand("a") + "", `${operand("t")}`, order.join(""));
// => false 1 t lra
console.log(null == 0, null >= 0, "1e3" == 1000, [] == "", " 0x1F\n" * 1, "1_0" * 1, -5 % 5, 2 ** 53 + 1 | 0);
// => false true true true 31 NaN -0 0
