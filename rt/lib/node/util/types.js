// `util.types`: tests for built-in values that a changed prototype does not fool.

const {brandOf} = $inspection;

const branded = (...brands) => value => brands.includes(brandOf(value));

const tagOf = value => value[Symbol.toStringTag];
const tagged = (...tags) => value => typeof value === "function" && tags.includes(tagOf(value));

const typedClassOf = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), Symbol.toStringTag).get;

// ajsc has no values of these kinds.
const never = () => false;

module.exports = {
    isAnyArrayBuffer: branded("ArrayBuffer"),
    isArgumentsObject: branded("Arguments"),
    isArrayBufferView: branded("TypedArray", "DataView"),
    isAsyncFunction: tagged("AsyncFunction", "AsyncGeneratorFunction"),
    isBoxedPrimitive: branded("BigInt", "Boolean", "Number", "String", "Symbol"),
    isGeneratorFunction: tagged("GeneratorFunction", "AsyncGeneratorFunction"),
    isModuleNamespaceObject: value => Object(value) === value && Object.getPrototypeOf(value) === null && tagOf(value) === "Module",
    isNativeError: branded("Error"),
    isCryptoKey: never,
    isExternal: never,
    isKeyObject: never,
    isSharedArrayBuffer: never,
};

for (const brand of [
    "ArrayBuffer", "DataView", "Date", "Map", "MapIterator", "Promise", "Proxy", "RegExp", "Set", "SetIterator",
    "TypedArray", "WeakMap", "WeakSet",
]) {
    module.exports[`is${brand}`] = branded(brand);
}

for (const brand of ["BigInt", "Boolean", "Generator", "Number", "String", "Symbol"]) {
    module.exports[`is${brand}Object`] = branded(brand);
}

for (const element of [
    "Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32", "Float16", "Float32", "Float64",
    "BigInt64", "BigUint64",
]) {
    module.exports[`is${element}Array`] = value => typedClassOf.call(value) === `${element}Array`;
}
