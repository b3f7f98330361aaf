const odd = new Set([1, 3, 5, 7]), small = new Set([3, 2, 1]);
const show = (set) => console.log([...set].join());
show(odd.union(small)); // => 1,3,5,7,2
// The smaller operand gives the order.
show(odd.intersection(small)); // => 3,1
show(small.intersection(odd)); // => 3,1
show(odd.difference(small)); // => 5,7
show(small.difference(odd)); // => 2
show(odd.symmetricDifference(small)); // => 5,7,2
console.log(small.isSubsetOf(odd), odd.isSupersetOf(new Map([[5, 0]])), odd.isDisjointFrom(small)); // => false true false
const evens = { size: Infinity, has: (number) => number % 2 === 0, keys() {} };
console.log(odd.isDisjointFrom(evens), small.intersection(evens).size); // => true 1
try { odd.union([1]); } catch (error) { console.log(error.name); } // => TypeError
