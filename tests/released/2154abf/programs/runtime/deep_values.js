// heavy
// Values that nest deeply are collected, printed and converted.
const DEPTH = 100000;
let list = [], object = {}, heir = { first: 1 };
for (let i = 1; i < DEPTH; i++) {
  list = [list];
  object = { a: object };
  heir = Object.create(heir);
}
console.log(list, object); // => [ [ [ [Array] ] ] ] { a: { a: { a: [Object] } } }
console.log(String(list).length, list.flat(Infinity).length, heir.first); // => 0 0 1
console.log(JSON.stringify(JSON.parse(JSON.stringify(object))).length); // => 599996

// Each key is reached only through the entry before it.
const next = new WeakMap(), first = {};
for (let i = 0, key = first; i < DEPTH; i++) next.set(key, (key = {}));
const kept = [];
for (let i = 0; i < 2000; i++) kept[i % 2] = new Array(10000);
let length = 0;
for (let key = next.get(first); key; key = next.get(key)) length++;
console.log(length); // => 100000
