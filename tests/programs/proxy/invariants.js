// A trap cannot contradict what its target has fixed.
"use strict";
function show(operate) {
    try { console.log(operate()); } catch (error) { console.log(`${error}`); }
}
const fixed = Object.defineProperties({loose: 1}, {one: {value: 1}, none: {get: undefined}, open: {writable: true}});
const closed = Object.preventExtensions({a: 1});
const saying = (target, trap, answer) => new Proxy(target, {[trap]: () => answer});

show(() => saying(fixed, "get", 2).loose);
show(() => saying(fixed, "get", 2).one);
show(() => saying(fixed, "get", 2).none);
show(() => saying(fixed, "set", true).one = 2);
show(() => saying(fixed, "set", true).none = 2);
show(() => saying(fixed, "set", false).loose = 2);
show(() => new Proxy(fixed, {}).one = 2);
show(() => "one" in saying(fixed, "has", false));
show(() => delete saying(closed, "deleteProperty", true).a);
show(() => delete saying(closed, "deleteProperty", false).a);
show(() => delete new Proxy(fixed, {}).one);
show(() => Object.defineProperty(saying(closed, "defineProperty", true), "b", {}));
show(() => Object.defineProperty(saying(fixed, "defineProperty", true), "loose", {configurable: false}));
show(() => Object.defineProperty(saying(fixed, "defineProperty", true), "open", {writable: false}));
show(() => Object.getOwnPropertyDescriptor(saying({}, "getOwnPropertyDescriptor", {value: 1}), "a"));
show(() => Object.getOwnPropertyDescriptor(saying({}, "getOwnPropertyDescriptor", {configurable: true}), "a"));
for (const keys of [["a", "a"], [0], [], ["a", "b"], 5]) show(() => Reflect.ownKeys(saying(closed, "ownKeys", keys)));
show(() => Object.getPrototypeOf(saying(closed, "getPrototypeOf", null)));
show(() => Object.setPrototypeOf(saying({}, "setPrototypeOf", false), null));
show(() => Object.isExtensible(saying({}, "isExtensible", false)));
show(() => Object.freeze(saying({}, "preventExtensions", true)));
show(() => new (saying(class {}, "construct", 1))());
show(() => new (saying(() => {}, "construct", {}))());
show(() => new Proxy({}, {get: 5}).a);
show(() => new Proxy(1, {}));
show(() => Proxy({}, {}));
show(() => Object.getOwnPropertyNames(Proxy));
show(() => new Proxy(new Map(), {}).get(1));

const {proxy, revoke} = Proxy.revocable(() => 1, {});
show(() => [proxy(), revoke(), revoke(), typeof proxy, proxy]);
show(() => proxy());
show(() => Array.isArray(proxy));

// Endless searches.
const own = {};
Object.setPrototypeOf(own, new Proxy(own, {}));
show(() => own.missing);
show(() => own instanceof Array);

// => 2
// => TypeError: 'get' on proxy: trap contradicts the target, whose property 'one' has another value that can never change
// => TypeError: 'get' on proxy: trap contradicts the target, whose property 'none' can never have a getter
// => TypeError: 'set' on proxy: trap contradicts the target, whose property 'one' has another value that can never change
// => TypeError: 'set' on proxy: trap contradicts the target, whose property 'none' can never have a setter
// => TypeError: 'set' on proxy: trap returned falsish for property 'loose'
// => TypeError: Cannot assign to read only property 'one' of an object
// => TypeError: 'has' on proxy: trap contradicts the target, whose property 'one' exists and is not configurable
// => TypeError: 'deleteProperty' on proxy: trap contradicts the target, whose property 'a' exists, and which is not extensible
// => TypeError: 'deleteProperty' on proxy: trap returned falsish for property 'a'
// => TypeError: The target of a proxy refused 'deleteProperty' for property 'one'
// => TypeError: 'defineProperty' on proxy: trap contradicts the target, whose property 'b' does not exist and cannot be added
// => TypeError: 'defineProperty' on proxy: trap contradicts the target, whose property 'loose' is configurable
// => TypeError: 'defineProperty' on proxy: trap contradicts the target, whose property 'open' is writable
// => TypeError: 'getOwnPropertyDescriptor' on proxy: trap contradicts the target, whose property 'a' does not exist, so it cannot count as not configurable
// => {
// =>   value: undefined,
// =>   writable: false,
// =>   enumerable: false,
// =>   configurable: true
// => }
// => TypeError: 'ownKeys' on proxy: trap returned the key 'a' twice
// => TypeError: 'ownKeys' on proxy: trap gave 0 for a key, which must be a string or a symbol
// => TypeError: 'ownKeys' on proxy: trap left out 'a', which the target cannot hide
// => TypeError: 'ownKeys' on proxy: trap added 'b' to a non-extensible target
// => TypeError: 'ownKeys' on proxy: trap gave 5 for a list of keys
// => TypeError: 'getPrototypeOf' on proxy: trap contradicts the target, whose prototype can never change
// => TypeError: 'setPrototypeOf' on proxy: trap returned falsish
// => TypeError: 'isExtensible' on proxy: trap returned false, which contradicts the target
// => TypeError: 'preventExtensions' on proxy: trap contradicts the target, which is still extensible
// => TypeError: 'construct' on proxy: trap returned 1, not an object
// => TypeError: saying(() => {}, "construct", {}) is not a constructor
// => TypeError: 'get' on proxy: trap is 5, not a function
// => TypeError: Cannot create proxy with a non-object as target or handler
// => TypeError: Constructor Proxy requires 'new'
// => [ 'length', 'name', 'revocable' ]
// => TypeError: get was called on a proxy, which does not support it
// => [ 1, undefined, undefined, 'function', <Revoked Proxy> ]
// => TypeError: Cannot perform 'apply' on a proxy that has been revoked
// => TypeError: Cannot perform 'IsArray' on a proxy that has been revoked
// => RangeError: Maximum call stack size exceeded
// => RangeError: Maximum call stack size exceeded
