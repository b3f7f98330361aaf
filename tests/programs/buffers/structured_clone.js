const fault = (f) => { try { f(); } catch (error) { return `${error.name} ${error.code} ${error instanceof Error}`; } };
const buffer = new ArrayBuffer(8, { maxByteLength: 16 });
const source = { bytes: new Uint8Array(buffer), part: new Int16Array(buffer, 2, 2), view: new DataView(buffer, 4) };
source.bytes.set([1, 2, 3, 4, 5]);
const copy = structuredClone(source);
copy.bytes.buffer.resize(12);
console.log(copy.part.buffer === copy.view.buffer, copy.bytes.join(""), copy.part.byteOffset, copy.part.length, copy.view.byteLength, buffer.byteLength);
// => true 123450000000 2 2 8 8

console.log(fault(() => structuredClone([source, () => 1], { transfer: [buffer] })), buffer.detached);
// => DataCloneError 25 true false
const moved = structuredClone({ source, get late() { buffer.resize(16); source.bytes[15] = 9; } }, { transfer: [buffer] }).source;
console.log(buffer.detached, source.bytes.length, moved.bytes.join(""), moved.bytes.buffer.maxByteLength);
// => true 0 1234500000000009 16
const spare = new ArrayBuffer(1);
console.log(new Set([
    () => structuredClone(buffer), () => structuredClone(source.view), () => structuredClone(1, { transfer: [buffer] }),
    () => structuredClone(1, { transfer: [spare, spare] }), () => structuredClone(1, { transfer: [{}] }),
    () => structuredClone(Object(Symbol())), () => structuredClone(new WeakSet()), () => structuredClone([].values()),
].map(fault)));
// => Set(1) { 'DataCloneError 25 true' }

class Custom extends RangeError { extra = 1; }
const error = new Custom("far", { cause: { list: [] } });
error.cause.list.push(error);
const twin = structuredClone(error);
console.log(twin.constructor.name, twin.message, twin.extra, twin.cause !== error.cause, twin.cause.list[0] === twin);
// => RangeError far undefined true true
console.log(Object.hasOwn(structuredClone(new Error()), "message"), structuredClone(new AggregateError([], "all")).name);
// => false Error

const map = new Map([[1, { get grows() { return map.set(map.size + 1, map.get(1)).size; } }]]), pattern = /a/gy;
pattern.lastIndex = 1;
console.log(structuredClone(map), structuredClone(pattern).lastIndex, structuredClone([Object(1n), Object(false), new Date(NaN)]));
// => Map(1) { 1 => { grows: 2 } } 0 [ [BigInt: 1n], [Boolean: false], Invalid Date ]
