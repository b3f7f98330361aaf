// What proxies are used for, also in hot loops that have seen only plain objects. The output is Node's.
"use strict";
const counts = new Proxy({}, {get: (target, key) => target[key] ?? 0});
for (const word of "a b a c a".split(" ")) counts[word]++;
console.log(counts, counts.z);

const wrapping = list => new Proxy(list, {get: (target, key, receiver) =>
    typeof key === "string" && key < 0 ? target.at(key) : Reflect.get(target, key, receiver)});
const list = wrapping([3, 1, 2]);
console.log(list[-1], list.sort(), list.includes(2), Math.max(...list), {list}, wrapping(list));

const changes = [], observed = new WeakMap();
function observe(object, path) {
    if (!observed.has(object)) observed.set(object, new Proxy(object, {
        get: (target, key) => Object(target[key]) === target[key] ? observe(target[key], `${path}.${key}`) : target[key],
        set: (target, key, value) => changes.push(`${path}.${key} = ${value}`) && Reflect.set(target, key, value),
    }));
    return observed.get(object);
}
const state = observe({user: {tags: []}}, "state");
state.user.tags.push("new");
state.user.name = "Ada";
console.log(changes);

const path = parts => new Proxy(() => {}, {get: (_, key) => path([...parts, key]), apply: (_, __, [id]) => `/${parts.join("/")}/${id}`});
console.log(path([]).users.posts(7));

class Point {
    constructor(x) { this.x = x; }
    twice() { return 2 * this.x; }
    get half() { return this.x / 2; }
}
function total(points) {
    let sum = 0;
    for (let i = 0; i < points.length; i++) sum += points[i].x + points[i].twice() + points[i].half + (points[i].extra ?? 0);
    return sum;
}
const points = Array.from({length: 40}, (_, i) => new Point(i));
console.log(total(points));
points[20] = new Proxy(points[20], {get: (target, key) => key === "x" ? 1000 : target[key]});
console.log(total(points), total(new Proxy(points, {})));

// The caches have learned that `extra` is missing, and that assigning `x` adds it.
Object.setPrototypeOf(Point.prototype, new Proxy({}, {
    get: (_, key) => key === "extra" ? 1 : undefined,
    set: (_, key, value, receiver) => Reflect.defineProperty(receiver, key, {value: -value}),
}));
console.log(total(points), total(Array.from({length: 40}, (_, i) => new Point(i))));

class Lenient extends Point {
    constructor() { super(1); return new Proxy(this, {get: (target, key) => target[key] ?? (() => `no ${key}`)}); }
    viaSuper() { return super.extra; }
}
console.log(new Lenient().fly(), new Lenient().viaSuper(), new Lenient() instanceof Point);

const holey = [1, , 3];
function sum(numbers) {
    let sum = 0;
    for (let i = 0; i < 4; i++) sum += numbers[i] ?? 0;
    return sum;
}
const before = sum(holey);
Object.setPrototypeOf(Array.prototype, new Proxy({}, {get: (_, key) => key === "1" ? 20 : undefined, has: (_, key) => key === "1"}));
const after = [sum(holey), holey.map(x => x + 1).join()];
Object.setPrototypeOf(Array.prototype, Object.prototype);
console.log(before, after);

// => { a: 3, b: 1, c: 1 } 0
// => 2 [ 1, 2, 3 ] true 3 { list: [ 1, 2, 3 ] } [ 1, 2, 3 ]
// => [
// =>   'state.user.tags.0 = new',
// =>   'state.user.tags.length = 1',
// =>   'state.user.name = Ada'
// => ]
// => /users/posts/7
// => 2730
// => 5670 5670
// => 5710 -2690
// => no fly 1 true
// => 4 [ 24, '2,21,4' ]
