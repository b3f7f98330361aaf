const object = {};
object.__lookupSetter__("__proto__").call(object, []);
console.log(object instanceof Array);   // => true
