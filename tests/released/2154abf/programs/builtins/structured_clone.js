class Point { x = 1; get twice() { return 2; } }
const shared = [1, , { deep: true }];
const source = { shared, point: new Point(), map: new Map([[shared, new Set([shared])]]), when: new Date(5) };
source.self = source;
const copy = structuredClone(source);
console.log(copy.self === copy, copy.shared !== shared, copy.shared, copy.point, copy.when);
// => true true [ 1, <1 empty item>, { deep: true } ] { x: 1 } 1970-01-01T00:00:00.005Z
console.log(copy.map.get(copy.shared).has(copy.shared), copy.shared[2] !== shared[2]);
// => true true
const bytes = new Uint8Array([1, 2]), [bytesCopy, pattern, error] = structuredClone([bytes, /a/g, new RangeError("far")]);
bytes[0] = 9;
console.log(bytesCopy, pattern, String(error), structuredClone(new String("a")), structuredClone(2n));
// => Uint8Array(2) [ 1, 2 ] /a/g RangeError: far [String: 'a'] 2n
const fails = (value) => { try { structuredClone(value); return false; } catch { return true; } };
console.log([() => 1, Symbol(), new WeakMap(), { inner: [Math.abs] }].map(fails));
// => [ true, true, true, true ]
