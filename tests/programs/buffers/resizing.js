const fault = (f) => { try { return f(); } catch (error) { return error.name; } };
const buffer = new ArrayBuffer(8, { maxByteLength: 64 });
const whole = new Uint8Array(buffer), tail = new Uint16Array(buffer, 4), fixed = new Uint8Array(buffer, 2, 4);
const view = new DataView(buffer, 1), lengths = () => [whole.length, tail.length, fixed.length, fixed.byteOffset, fault(() => view.byteLength)].join();
whole.fill(7);
console.log(buffer.resizable, buffer.maxByteLength, lengths());
// => true 64 8,2,4,2,7
buffer.resize(3);
console.log(lengths(), fixed[0], 0 in fixed, fault(() => fixed.at(0)), fault(() => [...fixed]), Array.prototype.indexOf.call(fixed, 7));
// => 3,0,0,0,2 undefined false TypeError TypeError -1
buffer.resize(11);
console.log(lengths(), whole.join(""), whole.subarray(9).length, fault(() => buffer.resize(65)), fault(() => new ArrayBuffer(1).resize(1)));
// => 11,3,4,2,10 77700000000 2 RangeError TypeError
console.log(Reflect.preventExtensions(whole), fault(() => Object.freeze(new Int8Array(buffer, 0, 0))), Object.isExtensible(whole));
// => false TypeError true

// The program's code may run in the middle of a method.
const shrinking = (length, result) => { buffer.resize(8); whole.set([1, 2, 3, 4, 5, 6, 7, 8]); return { valueOf() { buffer.resize(length); return result; } }; };
console.log(whole.fill(shrinking(3, 9)).join(), whole.copyWithin(shrinking(5, 0), 2).join(), fault(() => fixed.fill(shrinking(3, 9))));
// => 9,9,9 3,4,5,4,5 TypeError
shrinking();
console.log(whole.slice(shrinking(4, 2)).join(), whole.join(shrinking(2, "-").valueOf()), fault(() => view.setInt32(0, shrinking(4, 1))));
// => 3,4,0,0,0,0 1-2 RangeError
shrinking();
const seen = [];
whole.forEach((byte) => { buffer.resize(2); seen.push(byte); });
shrinking();
Array.prototype.forEach.call(whole, (byte) => { buffer.resize(2); seen.push(byte); });
shrinking();
console.log(seen.join(), whole.sort((a, b) => { buffer.resize(3); return b - a; }).join());
// => 1,2,,,,,,,1,2 8,7,6

const moved = buffer.transfer(5);
console.log(buffer.detached, buffer.byteLength, buffer.maxByteLength, lengths(), new Uint8Array(moved).join(), moved.resizable);
// => true 0 0 0,0,0,0,TypeError 8,7,6,0,0 true
console.log(fault(() => buffer.slice()), fault(() => new Int8Array(buffer)), fault(() => new Int8Array(whole)), whole[0], Object.keys(whole));
// => TypeError TypeError TypeError undefined []
console.log(moved.transferToFixedLength(2).resizable, fault(() => moved.transfer()));
// => false TypeError

// A hot loop sees each change, also when the bytes move.
function total(array, change) {
    let sum = 0;
    for (let i = 0; i < array.length; i++) { array[i] = i; if (i % 100 === 99) change(i); sum += array[i] ?? 0.5; }
    return sum;
}
const growing = new ArrayBuffer(400, { maxByteLength: 1 << 30 }), ints = new Int32Array(growing);
console.log(total(ints, (i) => i < 2000 && growing.resize(4 * i + 404)), total(ints, (i) => i > 500 && growing.resize(40)), ints.length);
// => 2203950 179101.5 10
const own = new Float64Array(1000);
console.log(total(own, (i) => i > 300 && own.buffer.transfer()), own.length);
// => 79401.5 0

// Views that are garbage are forgotten.
const log = new ArrayBuffer(0, { maxByteLength: 1 << 20 }), kept = [];
for (let i = 0; i < 3000; i++) {
    log.resize(i + 1);
    const latest = new Uint8Array(log);
    latest[i] = i;
    if (i % 1000 === 0) kept.push(latest);
}
console.log(kept.map((array) => `${array.length}:${array.at(-1)}`).join());
// => 3000:183,3000:183,3000:183
