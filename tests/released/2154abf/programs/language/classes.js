const show = (...values) => console.log(values.map(String).join(" "));
function attempt(f) { try { return f(); } catch (e) { return e.name; } }

class Shape {
    static count = 0;
    static #secret = "hidden";
    static { this.kinds = [this.name]; }
    #sides;
    label = `shape ${++Shape.count}`;
    ["computed" + "Field"] = () => this.#sides;
    constructor(sides) { this.#sides = sides; this.made = new.target.name; }
    get #double() { return this.#sides * 2; }
    set #double(value) { this.#sides = value / 2; }
    #grow() { this.#double += 2; return this; }
    grown() { return this.#grow().#sides++; }
    get sides() { return this.#sides; }
    describe() { return this.label + " with " + this.sides; }
    static is(value) { return #sides in value; }
    static reveal() { return this.#secret; }
}
class Square extends Shape {
    area = this.sides ** 2;
    constructor() { const make = () => super(4); make(); }
    describe() { return (() => super.describe())() + " equal sides"; }
    static is(value) { return super.is(value) && value.sides === 4; }
}
class Tile extends Square {}
const tile = new Tile();
show(tile.describe(), tile.area, tile.made, tile.computedField(), tile.computedField.name);
show(Tile.is(tile), Tile.is({}), tile.grown(), tile.sides, Shape.kinds, Object.keys(tile));
show(Shape.reveal(), attempt(() => Square.reveal()), attempt(() => Shape.prototype.grown.call({})));
show(attempt(() => Shape()), attempt(() => new tile.describe()), Object.keys(Shape.prototype).length);

class Base {}
const derived = body => attempt(() => typeof new body());
show(
    derived(class extends Base { constructor() {} }),
    derived(class extends Base { constructor() { this.x = 1; super(); } }),
    derived(class extends Base { constructor() { super(); super(); } }),
    derived(class extends Base { constructor() { return {}; } }),
    derived(class extends Base { constructor() { super(); try { return 1; } catch {} } }),
    derived(class extends null {}),
    attempt(() => { class Loop extends Loop {} }),
    attempt(() => { class Fixed { static change() { Fixed = 1; } } Fixed.change(); }),
);

// Each evaluation of a class has private names and a home of its own.
function make(greeting) {
    return class Local extends (class { hello() { return greeting; } }) {
        #id = greeting.length;
        hello() { return super.hello() + this.#id; }
        static clone() { return new Local(); }
        static idOf(other) { return other.#id; }
    };
}
const [First, Second] = [make("hi"), make("hello")];
show(First.clone().hello(), Second.clone().hello(), attempt(() => First.idOf(new Second())));

const homes = [];
while (homes.length < 2) homes.push({ __proto__: { n: homes.length }, n() { return super.n; } });
show(homes.map(home => home.n()));

class Stack extends Array { get top() { return this[this.length - 1]; } }
class Fault extends Error { name = "Fault"; }
show(new Stack(1, 2).top, new Fault("why"), new Fault() instanceof Error);

const key = Symbol("key");
const names = { arrow: () => {}, [key]() {}, get read() { return 1; }, 7: class {} };
let assigned, parenthesized;
assigned ??= function () {};
(parenthesized) = function () {};
show(names.arrow.name, names[key].name, names[7].name, assigned.name, parenthesized.name === "");
show(Object.getOwnPropertyDescriptor(names, "read").get.name);

// => shape 1 with 4 equal sides 16 Tile 4 computedField
// => true false 5 6 Shape label,computedField,made,area
// => hidden TypeError TypeError
// => TypeError TypeError 0
// => ReferenceError ReferenceError ReferenceError object TypeError TypeError ReferenceError TypeError
// => hi2 hello5 TypeError
// => 0,1
// => 2 Fault: why true
// => arrow [key] 7 assigned true
// => get read
