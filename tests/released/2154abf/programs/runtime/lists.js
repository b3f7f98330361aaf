function fails(action) { try { action(); return "no error"; } catch (error) { return error.name; } }
const list = [1, 2, 3, 4, 5];
console.log(list.splice(1, 2, "a", "b", "c"), list.shift(), list.unshift(0, 0), list.pop(), list.join(""));
// => [ 2, 3 ] 1 7 5 00abc4
console.log(list.slice(-2), list.concat(1, [2, [3]]).length, list.lastIndexOf(0), list.at(-1));
// => [ 'c', 4 ] 9 1 4
console.log([1, 2, 3, 4, 5].copyWithin(1, 0, 3), new Array(3).fill(7, 1), [1, [2, [3, [4]]]].flat(2));
// => [ 1, 1, 2, 3, 5 ] [ <1 empty item>, 7, 7 ] [ 1, 2, 3, [ 4 ] ]
console.log([NaN].includes(NaN), [NaN].indexOf(NaN), [-0].indexOf(0), [, 1].includes(undefined), ["ab"].indexOf("a" + "b"));
// => true -1 0 true 0
console.log([1, , 3].map((x) => x * 2), [1, 2, 3].reduceRight((text, x) => text + x, ""), [1, 2, 3].findLast((x) => x < 3));
// => [ 2, <1 empty item>, 6 ] 321 2
console.log(Array.from({ length: 2 }, (_, i) => i), Array.from("hé"), Array.of(3), [3, 1].toSorted(), [1, 2].with(-1, 0));
// => [ 0, 1 ] [ 'h', 'é' ] [ 3 ] [ 1, 3 ] [ 1, 0 ]

console.log([10, 9, 100, 1, 0, 4294967294].sort(), [3, undefined, , -1, "b", 2.5].sort());
// => [ 0, 1, 10, 100, 4294967294, 9 ] [ -1, 2.5, 3, 'b', undefined, <1 empty item> ]
const records = Array.from({ length: 100 }, (_, i) => ({ key: (i * 37) % 10, i }));
records.sort((x, y) => x.key - y.key);
console.log(records.every((r, i) => i === 0 || records[i - 1].key < r.key || records[i - 1].i < r.i));
// => true
const kept = [3, 2, 1];
console.log(fails(() => kept.sort(() => { throw new RangeError(); })), kept);
// => RangeError [ 3, 2, 1 ]

const queue = [];
let drained = 0;
for (let i = 0; i < 500; i++) { queue.push([i], [i]); drained += queue.shift()[0]; }
console.log(drained, queue.length, queue[0]); // => 62250 500 [ 250 ]

const backwards = [];
for (let i = 3000; i >= 0; i--) backwards[i] = i;
console.log(backwards.length, backwards.reduce((x, y) => x + y), backwards.push(1));
// => 3001 4501500 3002
const sparse = [];
sparse[4294967294] = "end";
console.log(sparse.length, Object.keys(sparse), fails(() => sparse.push(1)));
// => 4294967295 [ '4294967294' ] RangeError
sparse.length = 2;
console.log(sparse[4294967294], fails(() => { sparse.length = -1; }), fails(() => new Array(1.5)));
// => undefined RangeError RangeError

const frozen = Object.freeze([1, 2]);
console.log(fails(() => frozen.push(3)), fails(() => { frozen[0] = 0; }), fails(() => frozen.pop()), frozen.map((x) => -x));
// => TypeError TypeError TypeError [ -1, -2 ]
const pinned = Object.defineProperty([1, 2, 3], 1, { configurable: false });
console.log(fails(() => { pinned.length = 0; }), pinned.length); // => TypeError 2

class Stack extends Array { top() { return this.at(-1); } }
const stack = Stack.from([1, 2, 3]).filter((x) => x > 1);
console.log(stack, stack.top(), stack.pop(), stack.length); // => Stack(1) [ 2 ] 3 3 1
const like = { 0: "a", 2: "c", length: 3 };
console.log(Array.prototype.reverse.call(like), Array.prototype.join.call(like, "-"));
// => { '0': 'c', '2': 'a', length: 3 } c--a

const shrinking = [1, 2, 3, 4];
shrinking.forEach((x) => { shrinking.pop(); });
const cyclic = [1];
cyclic.push([2, cyclic]);
console.log(shrinking, String(cyclic)); // => [ 1, 2 ] 1,2,
