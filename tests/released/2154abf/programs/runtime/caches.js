// Every access below runs often enough to be cached before the object or its prototypes change.
function fails(action) { try { action(); return "no error"; } catch (error) { return error.name; } }
function warm(action) { let last; for (let i = 0; i < 5; i++) last = action(); return last; }
const read = (object) => warm(() => object.x);
const write = (object, value) => warm(() => { object.x = value; return object.x; });

const top = {}, middle = Object.create(top), bottom = Object.create(middle);
console.log(read(bottom)); // => undefined
top.x = 1;
console.log(read(bottom)); // => 1
top.x = 2;
console.log(read(bottom)); // => 2
middle.x = 3;
console.log(read(bottom)); // => 3
for (let i = 0; i < 100; i++) middle["grown" + i] = i;
middle.x = 4;
console.log(read(bottom)); // => 4
delete middle.x;
console.log(read(bottom)); // => 2
Object.defineProperty(top, "x", { get() { return this === bottom; }, configurable: true });
console.log(read(bottom)); // => true
Object.setPrototypeOf(middle, { x: 5 });
console.log(read(bottom)); // => 5

// A setter or a read-only property that comes late stops a write from adding.
const parent = {};
const addX = () => { const child = Object.create(parent); child.x = 1; return Object.keys(child).length; };
console.log(warm(addX)); // => 1
Object.defineProperty(parent, "x", { set(value) {}, configurable: true });
console.log(warm(addX)); // => 0
Object.defineProperty(parent, "x", { value: 0, writable: false });
console.log(fails(addX)); // => TypeError

const record = { x: 1, y: 2 };
console.log(write(record, 7), fails(() => write(Object.freeze(record), 8)), read(record));
// => 7 TypeError 7
console.log(write({}, 1), fails(() => write(Object.preventExtensions({}), 1))); // => 1 TypeError

// A dictionary moves its properties when many are deleted.
const table = {};
for (let i = 0; i < 200; i++) table["key" + i] = i;
console.log(read(table)); // => undefined
console.log(write(table, "last")); // => last
for (let i = 0; i < 199; i++) delete table["key" + i];
console.log(read(table), Object.keys(table)); // => last [ 'key199', 'x' ]
delete table.x;
console.log(read(table)); // => undefined

let total = 0;
for (let i = 0; i < 300; i++) total += read({ ["other" + (i % 30)]: 0, x: i });
console.log(total); // => 44850

function Point() {}
const before = warm(() => new Point());
Point.prototype = { x: "new" };
console.log(read(before), read(warm(() => new Point())), before instanceof Point);
// => undefined new false

const makeClass = () => class { #secret = 1; static reveal(object) { return object.#secret; } };
const First = makeClass(), Second = makeClass();
console.log(warm(() => First.reveal(new First())), fails(() => Second.reveal(new First())));
// => 1 TypeError

const lengthOf = (object) => warm(() => object.length);
console.log(lengthOf(Object.create([1, 2])), lengthOf([1]), lengthOf("abc"), lengthOf((a, b) => a));
// => 2 1 3 2
