console.log("text", ["text", "it's", "a\nb"], -0, [undefined, null], Symbol("s"));
// => text [ 'text', "it's", 'a\nb' ] -0 [ undefined, null ] Symbol(s)
console.log({ a: { b: { c: { d: 1 } } }, "not a word": [[[[]]]] });
// => { a: { b: { c: [Object] } }, 'not a word': [ [ [Array] ] ] }
class Point { x = 1; get y() { return 2; } }
console.log(new Point(), Point, class Sub extends Point {}, function named() {}, Object.create(null));
// => Point { x: 1 } [class Point] [class Sub extends Point] [Function: named] [Object: null prototype] {}
console.log({ get a() { return 1; }, [Symbol("k")]: new Boolean(true) }, [1, , , 4], Object.assign([1], { k: 2 }));
// => { a: [Getter], [Symbol(k)]: [Boolean: true] } [ 1, <2 empty items>, 4 ] [ 1, k: 2 ]
const loop = { name: "loop" };
loop.self = [loop];
console.log(loop); // => <ref *1> { name: 'loop', self: [ [Circular *1] ] }
console.log(new Map([[1, { a: 2 }]]), new Set(["x"]), new Uint8Array(2), /a/g, new Date(0), 5n);
// => Map(1) { 1 => { a: 2 } } Set(1) { 'x' } Uint8Array(2) [ 0, 0 ] /a/g 1970-01-01T00:00:00.000Z 5n
console.log(Array.from({ length: 120 }, (_, i) => i * 3));
// => [
// =>     0,   3,   6,   9,  12,  15,  18,  21,  24,  27,  30,  33,
// =>    36,  39,  42,  45,  48,  51,  54,  57,  60,  63,  66,  69,
// =>    72,  75,  78,  81,  84,  87,  90,  93,  96,  99, 102, 105,
// =>   108, 111, 114, 117, 120, 123, 126, 129, 132, 135, 138, 141,
// =>   144, 147, 150, 153, 156, 159, 162, 165, 168, 171, 174, 177,
// =>   180, 183, 186, 189, 192, 195, 198, 201, 204, 207, 210, 213,
// =>   216, 219, 222, 225, 228, 231, 234, 237, 240, 243, 246, 249,
// =>   252, 255, 258, 261, 264, 267, 270, 273, 276, 279, 282, 285,
// =>   288, 291, 294, 297,
// =>   ... 20 more items
// => ]
console.log("alpha beta gamma delta epsilon zeta eta theta iota kappa".split(" "));
// => [
// =>   'alpha',   'beta',
// =>   'gamma',   'delta',
// =>   'epsilon', 'zeta',
// =>   'eta',     'theta',
// =>   'iota',    'kappa'
// => ]
console.log({ description: "long enough that the entries cannot share a line", tags: ["a", "b"], n: 1 });
// => {
// =>   description: 'long enough that the entries cannot share a line',
// =>   tags: [ 'a', 'b' ],
// =>   n: 1
// => }
console.log("%s has %d items, 100%% %o", "list", 3, [1].length, "extra");
// => list has 3 items, 100% 1 extra
