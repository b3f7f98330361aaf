const key = {};
console.log(new Map([[1, 2]]).size);     // => 1
console.log(new Set([1, 2]).size);       // => 2
console.log(new WeakSet([key]).has(key)); // => true
console.log(new Set([1]).isSupersetOf(new Map([[1, 2]])));   // => true
