// A hot loop sees each change to its objects and their prototypes in the round after it is made.
const hide = x => Object.values({x})[0];
class Square {
    constructor(side) { this.side = side; }
    area() { return this.side * this.side; }
    get double() { return 2 * this.side; }
}
class Cube extends Square {
    constructor(side) { super(side); this.faces = 6; }
    area() { return this.faces * super.area(); }
}
function sum(shapes, change) {
    let total = 0;
    for (let round = 0; round < 6; round++) {
        for (const shape of shapes) total += shape.area() + shape.double;
        if (round === 2) change(hide(shapes[0]), hide(shapes[1]));
    }
    return total;
}
const fresh = () => [new Square(2), new Cube(3)];
console.log(sum(fresh(), () => {}));
console.log(sum(fresh(), square => { square.side = 0.5; }));
console.log(sum(fresh(), square => { square.side = "3"; }));
console.log(sum(fresh(), square => { square.area = () => 100; }));
console.log(sum(fresh(), (square, cube) => { delete cube.faces; }));
console.log(sum(fresh(), (square, cube) => Object.setPrototypeOf(cube, Object.getPrototypeOf(square))));
console.log(sum(fresh(), square => Object.defineProperty(square, "side", {get: () => 5})));
const {area} = Square.prototype;
console.log(sum(fresh(), square => { Object.getPrototypeOf(square).area = () => 1; }));
hide(Square.prototype).area = area;
console.log(sum(fresh(), () => {}));
// A setter that appears on the prototype gets the constructor's assignment.
Object.defineProperty(hide(Square.prototype), "side", {get: () => 1, set(side) { console.log("set", side); }});
console.log(sum(fresh(), () => {}));
// => 408
// => 387.75
// => 429
// => 696
// => NaN
// => 273
// => 489
// => 255
// => 408
// => set 2
// => set 3
// => 66
