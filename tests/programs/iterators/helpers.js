const fault = (f) => { try { f(); } catch (error) { return error.name; } };
const log = [], said = () => log.splice(0).join();
function* naturals(name = "closed") { try { for (let n = 0; ; n++) yield n; } finally { log.push(name); } }

console.log(naturals().filter((n) => n % 2).map((n, index) => n * n + index).drop(1).take(3).toArray(), said());
// => [ 10, 27, 52 ] closed
console.log(naturals().find((n) => n > 4), naturals().some((n) => n > 4), naturals().every((n) => n < 4), said());
// => 5 true false closed,closed,closed
console.log(new Map([["a", 1], ["b", 2]]).values().reduce((sum, n) => sum + n), [...new Set("hello").keys().drop(2)]);
// => 3 [ 'l', 'o' ]
console.log("a1b22".matchAll(/\d+/g).map(([digits]) => +digits).toArray(), Uint8Array.of(3, 4).entries().flatMap((pair) => pair).toArray());
// => [ 1, 22 ] [ 0, 3, 1, 4 ]
["x", "y"].values().forEach((item, index) => log.push(item + index));
console.log(said(), [].values(), [].values().take(1), Object.prototype.toString.call(naturals().drop(0)));
// => x0,y1 Object [Array Iterator] {} Object [Iterator Helper] {} [object Iterator Helper]

// Leaving early closes the inner iterator, and then the outer one.
for (const n of naturals("outer").flatMap(() => naturals("inner"))) if (n === 2) break;
console.log(said(), fault(() => naturals().map(() => null.x).next()), said(), fault(() => naturals().flatMap(() => "text").next()), said());
// => inner,outer TypeError closed TypeError closed
const selfish = naturals().map(() => selfish.next());
console.log([() => selfish.next(), () => naturals().take(-1), () => naturals().drop(), () => naturals().map(1), () => [].values().reduce(Math.max), () => new Iterator()].map(fault).join(), said());
// => TypeError,RangeError,RangeError,TypeError,TypeError,TypeError closed
let deep = [1].values();
for (let i = 0; i < 100; i++) deep = deep.map((n) => n + 1);
console.log(deep.next(), deep.next());
// => { value: 101, done: false } { value: undefined, done: true }

class Countdown extends Iterator {
    #left = 3;
    next() { const value = this.#left--; return { get value() { log.push(value); return value; }, done: value === 0 }; }
}
console.log(new Countdown().drop(2).toArray(), said(), new Countdown() instanceof Iterator, naturals() instanceof Iterator, `${new Countdown()}`);
// => [ 1 ] 1 true true [object Iterator]
const bare = { next: () => ({ value: 1, done: false }), return() { log.push("returned"); return {}; } }, ours = naturals();
console.log(Iterator.from(bare).take(2).toArray(), said(), Iterator.from(ours) === ours, Iterator.from("añ😀").toArray(), [].keys().constructor === Iterator);
// => [ 1, 1 ] returned true [ 'a', 'ñ', '😀' ] true
