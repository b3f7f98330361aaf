const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };

const object = {};
const map = new Map([[1, "int"], ["1", "text"], [NaN, "nan"], [-0, "zero"], [object, "object"], [2n ** 70n, "big"]]);
console.log(map.get(0.5 + 0.5), map.get(String(1)), map.get(0 / 0), map.get(0), map.get({}), map.get(4n ** 35n));
// => int text nan zero undefined big
console.log(map.set(1, "again").delete("1"), map.delete("1"), map.size, [...map.keys()]);
// => true false 5 [ 1, NaN, 0, {}, 1180591620717411303424n ]
console.log(Map.groupBy([1, 2, 3], (number) => number % 2));
// => Map(2) { 1 => [ 1, 3 ], 0 => [ 2 ] }

// An iterator keeps its place while the table grows, shrinks and is cleared.
const queue = new Set([1]), seen = [];
for (const number of queue) {
  queue.delete(number);
  if (number < 100) queue.add(2 * number).add(2 * number + 1);
  seen.push(number);
}
console.log(seen.length, seen.every((number, index) => number === index + 1), queue.size);
// => 199 true 0
const letters = new Set("abcdefgh"), cursor = letters.values();
cursor.next();
letters.clear();
letters.add("z");
console.log(cursor.next().value, cursor.next().done, letters.add("y").size, cursor.next().done);
// => z true 2 true

// Against a list of pairs, with keys of every kind.
const keys = Array.from({ length: 240 }, (_, index) => [index * 1024, -index, "k" + index, index + 0.5, {}][index % 5]);
const table = new Map(), model = [];
let seed = 1, agrees = true;
for (let step = 0; step < 1500; step++) {
  seed = (seed * 48271) % 2147483647;
  const key = keys[seed % keys.length], place = model.findIndex((pair) => pair[0] === key);
  agrees &&= table.has(key) === place >= 0;
  if (step % 750 > 400 || seed % 7 === 0) {
    if (table.delete(key)) model.splice(place, 1);
  } else {
    table.set(typeof key === "string" ? "k" + key.slice(1) : key, step);
    if (place < 0) model.push([key, step]);
    else model[place][1] = step;
  }
}
console.log(agrees, table.size, [...table].every(([key, value], at) => key === model[at][0] && value === model[at][1]));
// => true 40 true

const weak = new WeakMap(), first = {};
let link = first;
for (let length = 0; length < 50; length++) weak.set(link, (link = { length }));
for (link = first; weak.has(link); ) link = weak.get(link);
console.log(link.length, weak.delete(first), weak.get(first), new WeakSet([first]).has(first), weak.has(1));
// => 49 true undefined true false
console.log(failure(() => weak.set(1, 1)), failure(() => Map()), failure(() => new Map([1])), failure(() => map.has.call(queue)));
// => TypeError TypeError TypeError TypeError
