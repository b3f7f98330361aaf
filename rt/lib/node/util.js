// Node's `util`.

const {isDeepStrictEqual} = require("internal/deep-equal");
const {coded, invalidType, checkFunction, checkObject} = require("internal/errors");
const {colors, styles, styleText, stripVTControlCharacters} = require("internal/util/colors");
const parseArgs = require("internal/util/parse-args");
const types = require("util/types");

const {inspect, formatWith, defaultOptions} = $inspection;

Object.assign(inspect, {custom: Symbol.for("nodejs.util.inspect.custom"), colors, styles});
Object.defineProperty(inspect, "defaultOptions", {
    get: () => defaultOptions(),
    set: options => Object.assign(defaultOptions(), checkObject(options, "options")),
});

function format(...values) {
    return formatWith(undefined, ...values);
}

function formatWithOptions(options, ...values) {
    return formatWith(checkObject(options, "inspectOptions"), ...values);
}

// Gives the wrapper the name and the other properties of the original.
function disguise(wrapper, original) {
    const {prototype, ...properties} = Object.getOwnPropertyDescriptors(original);
    return Object.defineProperties(wrapper, properties);
}

const PROMISIFIED = Symbol.for("nodejs.util.promisify.custom");

// These take their callback first.
function promisifiedTimer(original) {
    if (original === setTimeout) return (delay, value) => new Promise(resolve => setTimeout(resolve, delay, value));
    if (original === setImmediate) return value => new Promise(resolve => setImmediate(resolve, value));
}

function promisify(original) {
    const custom = checkFunction(original, "original")[PROMISIFIED] ?? promisifiedTimer(original);
    function wrapper(...values) {
        return new Promise((resolve, reject) => {
            original.call(this, ...values, (error, result) => error ? reject(error) : resolve(result));
        });
    }
    const result = custom ? checkFunction(custom, "util.promisify.custom") : disguise(wrapper, original);
    return Object.defineProperty(result, PROMISIFIED, {value: result, configurable: true});
}

promisify.custom = PROMISIFIED;

function callbackify(original) {
    const asError = reason => reason
        || Object.assign(coded(Error, "ERR_FALSY_VALUE_REJECTION", "Promise was rejected with falsy value"), {reason});
    function wrapper(...values) {
        const callback = checkFunction(values.pop(), "last argument").bind(this);
        original.apply(this, values).then(
            result => process.nextTick(callback, null, result),
            reason => process.nextTick(callback, asError(reason)),
        );
    }
    return Object.defineProperties(disguise(wrapper, checkFunction(original, "original")), {
        name: {value: original.name + "Callbackified"},
        length: {value: original.length + 1},
    });
}

function inherits(Class, Parent) {
    if (Class == null) throw invalidType("ctor", "of type function", Class);
    if (Parent == null) throw invalidType("superCtor", "of type function", Parent);
    if (Parent.prototype === undefined) throw invalidType("superCtor.prototype", "of type object", undefined);
    Object.defineProperty(Class, "super_", {value: Parent, writable: true, configurable: true});
    Object.setPrototypeOf(Class.prototype, Parent.prototype);
}

// The codes, or else the wrappers, that have had their warning.
const warned = new Set();

function deprecate(original, message, code) {
    function deprecated(...values) {
        if (!process.noDeprecation && !warned.has(code ?? deprecated)) {
            warned.add(code ?? deprecated);
            process.emitWarning(message, "DeprecationWarning", code);
        }
        return new.target ? Reflect.construct(original, values, new.target) : original.apply(this, values);
    }
    if (original.prototype) deprecated.prototype = original.prototype;
    return Object.setPrototypeOf(deprecated, original);
}

// `NODE_DEBUG` lists the sections that print, with `*` for any text.
function debuglog(section, callback) {
    const name = String(section).toUpperCase();
    const patterns = (process.env.NODE_DEBUG ?? "").replace(/[^\w*,]/g, "\\$&").replaceAll("*", ".*");
    const enabled = patterns !== "" && new RegExp(`^(${patterns.replaceAll(",", "|")})$`, "i").test(name);
    function log(...values) {
        const announce = callback;
        callback = undefined;
        if (typeof announce === "function") announce(log);
        if (enabled) process.stderr.write(`${name} ${process.pid}: ${format(...values)}\n`);
    }
    return Object.assign(log, {enabled});
}

const hasType = type => value => typeof value === type;

module.exports = {
    TextDecoder, TextEncoder, callbackify, debug: debuglog, debuglog, deprecate, format, formatWithOptions, inherits,
    inspect, isDeepStrictEqual, parseArgs, promisify, stripVTControlCharacters, styleText, types,
    toUSVString: text => `${text}`.toWellFormed(),

    // Older packages call these.
    _extend: (target, source) => typeof source === "object" ? Object.assign(target, source) : target,
    isArray: Array.isArray,
    isBoolean: hasType("boolean"),
    // Naming `Buffer` would put it into every program.
    isBuffer: value => types.isUint8Array(value) && value.constructor.isBuffer?.(value) === true,
    isDate: types.isDate,
    isError: value => value instanceof Error || types.isNativeError(value),
    isFunction: hasType("function"),
    isNull: value => value === null,
    isNullOrUndefined: value => value === null || value === undefined,
    isNumber: hasType("number"),
    isObject: value => typeof value === "object" && value !== null,
    isPrimitive: value => Object(value) !== value,
    isRegExp: types.isRegExp,
    isString: hasType("string"),
    isSymbol: hasType("symbol"),
    isUndefined: hasType("undefined"),
};
