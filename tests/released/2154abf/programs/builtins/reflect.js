const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };

const target = { get self() { return this.name; }, name: "own", [Symbol("tag")]: 1, 7: 0 };
console.log(Reflect.ownKeys(target), Reflect.get(target, "self", { name: "other" }), Reflect.has(target, "toString"));
// => [ '7', 'self', 'name', Symbol(tag) ] other true
console.log(Reflect.set(target, "self", 1), Reflect.defineProperty(target, "fixed", { value: 1 }), Reflect.deleteProperty(target, "fixed"));
// => false true false
console.log(Reflect.preventExtensions(target), Reflect.isExtensible(target), Reflect.setPrototypeOf(target, null));
// => true false false
class Base { constructor(...parts) { this.made = new.target.name + parts; } }
console.log(Reflect.construct(Base, [1, 2], Map).made, Reflect.apply(Math.max, null, { length: 2, 0: 4, 1: 9 }));
// => Map1,2 9
console.log(failure(() => Reflect.get(1, "a")), failure(() => Reflect.construct(() => {}, [])));
// => TypeError TypeError
