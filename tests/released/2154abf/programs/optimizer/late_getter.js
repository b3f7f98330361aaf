// A field that a loop reads and writes becomes an accessor, then read-only.
function Point() { this.x = 1; }
const point = new Point(), seen = [];
for (let turn = 0; turn < 5; turn++) {
    try {
        point.x += 1;
        seen.push(point.x, point.y);
    } catch (error) {
        seen.push(error.name);
    }
    if (turn === 0) Object.defineProperty(Point.prototype, "y", {get() { return this.x * 100; }});
    if (turn === 1) Object.defineProperty(point, "x", {get: () => 7, set: x => seen.push("set" + x)});
    if (turn === 2) Object.defineProperty(point, "x", {value: 9, writable: false});
}
console.log(seen.join());

// => 2,,3,300,set8,7,700,TypeError,TypeError
