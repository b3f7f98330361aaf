const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };

console.log(new Uint8Array([256, -1, 1.9]), new Uint8ClampedArray([300, -1, 1.5, 2.5]), new Float32Array([0.1]));
// => Uint8Array(3) [ 0, 255, 1 ] Uint8ClampedArray(4) [ 255, 0, 2, 2 ] Float32Array(1) [ 0.10000000149011612 ]
console.log(Int16Array.from("123", (digit) => digit * 20000), Int32Array.of(2 ** 31), new BigUint64Array([-1n]));
// => Int16Array(3) [ 20000, -25536, -5536 ] Int32Array(1) [ -2147483648 ] BigUint64Array(1) [ 18446744073709551615n ]
console.log(new Float64Array([3, NaN, -0, 0, -Infinity, 10]).sort().join(), new BigInt64Array([1n, -2n]).toSorted());
// => -Infinity,0,0,3,10,NaN BigInt64Array(2) [ -2n, 1n ]

const numbers = Int32Array.from({ length: 8 }, (_, index) => index);
const middle = numbers.subarray(2, -2);
middle.fill(-1, 1, 3);
console.log(numbers.join(), middle.byteOffset, middle.byteLength, middle.buffer === numbers.buffer);
// => 0,1,2,-1,-1,5,6,7 8 16 true
console.log(numbers.slice(5).reverse(), numbers.toReversed().at(0), numbers.with(-1, 9).at(-1), numbers.indexOf(-1));
// => Int32Array(3) [ 7, 6, 5 ] 7 9 3
console.log(numbers.map((number) => number * 2).filter((number) => number > 0).reduce((sum, number) => sum + number));
// => 42
console.log(numbers.copyWithin(1, 0, 3).join(), numbers.sort((left, right) => right - left).join());
// => 0,0,1,2,-1,5,6,7 7,6,5,2,1,0,0,-1
console.log([...middle.entries()].join(" "), numbers[8], (numbers[1.5] = 3), Object.keys(middle).join());
// => 0,5 1,2 2,1 3,0 undefined 3 0,1,2,3
console.log(new Uint16Array(40000).fill(7, 1).reduce((sum, number) => sum + number)); // => 279993

// The source may overlap the target, with elements of another size.
const bytes = Uint8Array.of(1, 2, 3, 4, 0, 0, 0, 0), halves = new Uint16Array(bytes.buffer);
halves.set(bytes.subarray(0, 4));
halves.set([9], 3);
console.log(halves, bytes.buffer.slice(2, -2).byteLength, ArrayBuffer.isView(halves));
// => Uint16Array(4) [ 1, 2, 3, 9 ] 4 true
console.log(failure(() => halves.set([1, 2], 3)), failure(() => new Int32Array(bytes.buffer, 1)), failure(() => new Int8Array(-1)));
// => RangeError RangeError RangeError
console.log(failure(() => new Int32Array(bytes.buffer, 4, 2)), failure(() => new BigInt64Array(bytes)), failure(() => new ArrayBuffer(2 ** 50)));
// => RangeError TypeError RangeError

class Vector extends Float64Array {}
console.log(new Vector(2).map(() => 1) instanceof Vector, Object.prototype.toString.call(new Vector(0)));
// => true [object Float64Array]
