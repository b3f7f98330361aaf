const fault = (f) => { try { f(); } catch (error) { return error.name; } };
const buffer = new ArrayBuffer(12), bytes = new Uint8Array(buffer), view = new DataView(buffer, 2);
view.setUint32(1, 0x01020304);
view.setInt16(5, -2, true);
console.log(bytes.join(), view.getUint16(2), view.getUint16(2, true), view.getInt8(5), view.getUint8(5));
// => 0,0,0,1,2,3,4,254,255,0,0,0 515 770 -2 254
view.setFloat64(0, Math.PI);
console.log(view.getFloat64(0), view.getFloat32(0), view.getBigUint64(0).toString(16));
// => 3.141592653589793 2.1426990032196045 400921fb54442d18
view.setBigInt64(2, -2n, true);
console.log(view.getBigInt64(2, true), view.getBigUint64(2, true), view.getInt32(2, true), view.getUint32(2));
// => -2n 18446744073709551614n -2 4278190079
console.log(view.byteOffset, view.byteLength, view.buffer === buffer, ArrayBuffer.isView(view), `${view}`);
// => 2 10 true true [object DataView]
console.log([
    () => view.getInt32(7), () => view.getInt8(-1), () => new DataView(buffer, 13), () => new DataView(buffer, 4, 9),
    () => new DataView(bytes), () => view.setBigInt64(0, 1), () => view.setInt8(0, 1n), () => DataView(buffer),
].map(fault).join());
// => RangeError,RangeError,RangeError,RangeError,TypeError,TypeError,TypeError,TypeError

// Halves are rounded once, and to the even neighbour.
const halves = Float16Array.of(1.337, 65519.99, 65520, 2 ** -25, 2 ** -25 * 1.0000001, 2049, 2051, 2049.0000001, -0, NaN);
console.log(halves.join(" "), Math.f16round(5.05), Object.is(halves[8], -0));
// => 1.3369140625 65504 Infinity 0 5.960464477539063e-8 2048 2052 2050 0 NaN 5.05078125 true
view.setFloat16(0, -1.5);
console.log(view.getUint16(0).toString(16), view.getFloat16(0), halves.toSorted().subarray(0, 3).join());
// => be00 -1.5 0,0,5.960464477539063e-8
const patterns = new Uint16Array(0x7C01).map((_, index) => index), all = new Float16Array(patterns.buffer);
let wrong = 0;
for (let i = 1; i < all.length; i++) if (!(all[i] > all[i - 1]) || Math.f16round(all[i]) !== all[i]) wrong++;
console.log(wrong, all.at(-2));
// => 0 65504

// A search compares numbers, not bytes.
const floats = Float32Array.of(0.1, -0, NaN, 0, 0.5), small = Int8Array.of(-1, 0, 1, -1);
console.log(floats.indexOf(0), floats.lastIndexOf(-0), floats.indexOf(0.1), floats.indexOf(NaN), floats.includes(NaN), floats.indexOf(0.5, -1));
// => 1 3 -1 -1 true 4
console.log(small.indexOf(255), small.indexOf(-1, 1), small.lastIndexOf(-1, -2), small.includes(1.5), small.includes(1n), small.indexOf(-0), BigInt64Array.of(1n, -1n).indexOf(-1n));
// => -1 3 0 false false 1 1
