const key = Symbol.iterator;
if (typeof key === "symbol") console.log("abc"[key]().drop(1).toArray());
// => [ 'b', 'c' ]
