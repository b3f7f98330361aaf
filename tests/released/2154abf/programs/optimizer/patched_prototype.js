// Methods that were inlined, or whose place was cached, are replaced while a loop runs.
class Shape { area() { return 1; } }
class Square extends Shape {}
const square = new Square(), seen = [];
for (let turn = 0; turn < 6; turn++) {
    seen.push(square.area());
    if (turn === 0) Shape.prototype.area = () => 2;
    if (turn === 1) Square.prototype.area = () => 3;
    if (turn === 2) square.area = () => 4;
    if (turn === 3) delete square.area;
    if (turn === 4) Object.setPrototypeOf(square, {area: () => 5});
}
console.log(seen.join());

const holey = [0, , 2];
for (let turn = 0; turn < 2; turn++) {
    console.log(holey[1], holey[5], 1 in holey, holey.map(x => x + 1).join());
    Array.prototype[1] = 7;
    Object.prototype[5] = 8;
}

// => 1,2,3,4,3,5
// => undefined undefined false 1,,3
// => 7 8 true 1,8,3
