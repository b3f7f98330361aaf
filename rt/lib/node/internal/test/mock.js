// Functions that record their calls, and may stand in for methods.

const {invalidValue, unsupported, checkFunction, checkInteger} = require("internal/errors");

const isOptions = value => typeof value === "object" && value !== null;

// A function that calls `implementation` so many times, and then `original`.
function spyOn(original, implementation, {times = Infinity}, putBack = () => {}) {
    checkFunction(implementation, "implementation");
    if (times !== Infinity) checkInteger(times, "options.times", 1);
    const calls = [], singles = new Map();
    function restore() {
        implementation = original;
        putBack();
    }
    function spy(...values) {
        const index = calls.length, current = singles.get(index) ?? implementation;
        singles.delete(index);
        if (index + 1 === times) restore();
        const target = new.target && original;
        const call = {arguments: values, error: undefined, result: undefined, stack: new Error(), target, this: this};
        try {
            return call.result = new.target
                ? call.this = Reflect.construct(current, values, new.target)
                : Reflect.apply(current, this, values);
        } catch (error) {
            throw call.error = error;
        } finally {
            calls.push(call);
        }
    }
    const mock = {
        get calls() { return [...calls]; },
        callCount: () => calls.length,
        mockImplementation(replacement) {
            implementation = checkFunction(replacement, "implementation");
        },
        mockImplementationOnce(replacement, onCall = calls.length) {
            singles.set(checkInteger(onCall, "onCall", calls.length), checkFunction(replacement, "implementation"));
        },
        resetCalls() {
            calls.length = 0;
        },
        restore,
    };
    if (original.prototype) spy.prototype = original.prototype;
    Object.defineProperties(spy, {name: {value: original.name}, length: {value: original.length}, mock: {value: mock}});
    return Object.setPrototypeOf(spy, original);
}

function findProperty(object, key) {
    return object === null ? undefined : Object.getOwnPropertyDescriptor(object, key) ?? findProperty(Object.getPrototypeOf(object), key);
}

module.exports = class MockTracker {
    #spies = [];

    #track(spy) {
        this.#spies.push(spy);
        return spy;
    }

    // `role` is the field of the property's descriptor that holds the function.
    #replace(role, object, key, implementation, options = {}) {
        if (isOptions(implementation)) [implementation, options] = [undefined, implementation];
        role ??= options.getter ? "get" : options.setter ? "set" : "value";
        const found = findProperty(object, key), original = found?.[role], wasOwn = Object.hasOwn(object, key);
        if (typeof original !== "function") throw invalidValue("methodName", original, "must be a method");
        const putBack = () => wasOwn ? Object.defineProperty(object, key, found) : delete object[key];
        const spy = spyOn(original, implementation ?? original, options, putBack);
        Object.defineProperty(object, key, {...found, [role]: spy, configurable: found.configurable || !wasOwn});
        return this.#track(spy);
    }

    // Each argument may be left out.
    fn(...given) {
        const options = isOptions(given.at(-1)) ? given.pop() : {};
        const [original = function () {}, implementation = original] = given;
        return this.#track(spyOn(checkFunction(original, "original"), implementation, options));
    }

    method(object, key, implementation, options) {
        return this.#replace(undefined, object, key, implementation, options);
    }

    getter(object, key, implementation, options) {
        return this.#replace("get", object, key, implementation, options);
    }

    setter(object, key, implementation, options) {
        return this.#replace("set", object, key, implementation, options);
    }

    // The latest first, since it may stand in for an earlier one.
    restoreAll() {
        for (const spy of this.#spies.toReversed()) spy.mock.restore();
    }

    reset() {
        this.restoreAll();
        this.#spies = [];
    }

    get timers() {
        throw unsupported("mock.timers");
    }

    module() {
        throw unsupported("mock.module");
    }
};
