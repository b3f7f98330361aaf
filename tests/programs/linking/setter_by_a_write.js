const error = new Error("e"), object = {};
error.stack = "mine";
object.__proto__ = [];
console.log(String(Object.hasOwn(error, "stack")) + (object instanceof Array));   // => truetrue
