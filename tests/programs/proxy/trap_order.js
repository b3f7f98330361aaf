// Which traps each operation calls, and in what order. The output is Node's.
"use strict";
function trace(title, target, operate) {
    const calls = [];
    const handler = new Proxy({}, {
        get: (_, trap) => (...args) => {
            const key = ["string", "symbol"].includes(typeof args[1]) ? " " + String(args[1]) : "";
            calls.push(trap.replace("getOwnPropertyDescriptor", "own").replace("Property", "") + key);
            return Reflect[trap](...args);
        },
    });
    const result = operate(new Proxy(target, handler));
    const seen = calls.join(", ");
    console.log(`${title}: ${seen} -> ${JSON.stringify(result)}`);
}
const record = () => ({a: 1, [Symbol.for("s")]: 2, get b() { return this.a; }});

trace("assign", record(), p => p.c = p.b);
trace("in, delete", record(), p => ["a" in p, delete p.a, 0 in p]);
trace("spread", record(), p => ({...p}));
trace("rest", record(), ({a, ...others}) => others);
trace("for in", Object.create({z: 0}, {a: {enumerable: true}, h: {}}), p => { const keys = []; for (const k in p) keys.push(k); return keys; });
trace("entries", record(), Object.entries);
trace("keys", record(), Object.keys);
trace("symbols", record(), p => Object.getOwnPropertySymbols(p).length);
trace("Object.assign", {}, p => void Object.assign(p, {x: 1}));
trace("freeze", {a: 1}, p => Object.isFrozen(Object.freeze(p)));
trace("seal", {a: 1}, p => Object.isSealed(Object.seal(p)));
trace("hasOwn", record(), p => [Object.hasOwn(p, "a"), p.propertyIsEnumerable("c")]);
trace("prototype", {}, p => [p instanceof Object, Array.prototype.isPrototypeOf(p), (p.__proto__ = null)]);
trace("stringify", {a: [1]}, JSON.stringify);
trace("stringify list", [1, 2], JSON.stringify);
trace("replacer", ["b"], p => JSON.stringify({a: 1, b: 2}, p));
trace("template", {}, p => `${p}`);
trace("tag", [], p => [Object.prototype.toString.call(p), Array.isArray(p), typeof p]);
trace("push", [1], p => p.push(2));
trace("shift", [1, , 3], p => p.shift());
trace("map", [1, , 3], p => p.map(x => 2 * x));
trace("concat, flat", [1], p => [[0].concat(p), [p].flat()]);
trace("for of", [1], p => [...p]);
trace("heir", {a: 1}, p => { const heir = Object.create(p); heir.b = heir.a; return [heir.b, "c" in heir]; });
trace("hole", [7], p => Object.setPrototypeOf([, 1], p).indexOf(7));
trace("call", function (x) { return this + x; }, p => [typeof p, p.call(1, 2), p.bind(3)(4)]);
trace("extend", class { x = 1; }, p => { class Heir extends p { y = 2; } return new Heir(); });
trace("new", function () { this.x = typeof new.target; }, p => new p());
trace("fields", {}, p => {
    class Stamp extends function () { return p; } { #secret = 1; open = 2; static of(it) { return it.#secret; } }
    return Stamp.of(new Stamp());
});
trace("cause", {cause: 1}, p => new Error("", p).cause);

// => assign: get b, get a, set c, own c, define c -> 1
// => in, delete: has a, delete a, has 0 -> [true,true,false]
// => spread: ownKeys, own a, get a, own b, get b, get a, own Symbol(s), get Symbol(s) -> {"a":1,"b":1}
// => rest: get a, ownKeys, own b, get b, get a, own Symbol(s), get Symbol(s) -> {"b":1}
// => for in: ownKeys, getPrototypeOf, own a, own h, own z, getPrototypeOf -> ["a","z"]
// => entries: ownKeys, own a, get a, own b, get b, get a -> [["a",1],["b",1]]
// => keys: ownKeys, own a, own b -> ["a","b"]
// => symbols: ownKeys -> 1
// => Object.assign: set x, own x, define x -> undefined
// => freeze: preventExtensions, ownKeys, own a, define a, isExtensible, ownKeys, own a -> true
// => seal: preventExtensions, ownKeys, define a, isExtensible, ownKeys, own a -> true
// => hasOwn: own a, get propertyIsEnumerable, own c -> [true,false]
// => prototype: getPrototypeOf, getPrototypeOf, set __proto__, setPrototypeOf -> [true,false,null]
// => stringify: get toJSON, ownKeys, own a, get a -> "{\"a\":[1]}"
// => stringify list: get toJSON, get length, get 0, get 1 -> "[1,2]"
// => replacer: get length, get 0 -> "{\"b\":2}"
// => template: get Symbol(Symbol.toPrimitive), get toString, get Symbol(Symbol.toStringTag) -> "[object Object]"
// => tag: get Symbol(Symbol.toStringTag) -> ["[object Array]",true,"object"]
// => push: get push, get length, set 1, own 1, define 1, set length, own length, define length -> 2
// => shift: get shift, get length, get 0, has 1, delete 0, has 2, get 2, set 1, own 1, define 1, delete 2, set length, own length, define length -> 1
// => map: get map, get length, get constructor, has 0, get 0, has 1, has 2, get 2 -> [2,null,6]
// => concat, flat: get Symbol(Symbol.isConcatSpreadable), get length, has 0, get 0, get length, has 0, get 0 -> [[0,1],[1]]
// => for of: get Symbol(Symbol.iterator), get length, get 0, get length -> [1]
// => heir: get a, set b, has c -> [1,false]
// => hole: get indexOf, has 0, get 0 -> 0
// => call: get call, apply, get bind, getPrototypeOf, own length, get length, get name, apply -> ["function",3,7]
// => extend: get prototype, construct -> {"x":1,"y":2}
// => new: construct, get prototype -> {"x":"function"}
// => fields: define open -> 1
// => cause: has cause, get cause -> 1
