// Nothing here names `Iterator`, and no generator makes one.
console.log([1, 2, 3].values().map((n) => n * 2).drop(1).toArray(), [].keys().constructor.name);
// => [ 4, 6 ] Iterator
