// Errors that carry Node's `code`, and checks of arguments.

function coded(Class, code, message) {
    const error = new Class(message);
    error.code = code;
    return error;
}

// A short text for a value in a message.
function show(value) {
    switch (typeof value) {
        case "string": return `'${value.length > 28 ? value.slice(0, 25) + "..." : value}'`;
        case "bigint": return `${value}n`;
        case "function": return `[Function: ${value.name}]`;
        case "object": return value === null ? "null" : Array.isArray(value) ? "[Array]" : "[Object]";
        default: return String(value);
    }
}

function describe(value) {
    if (value === null || value === undefined) return String(value);
    if (typeof value === "function") return `function ${value.name}`;
    if (typeof value !== "object") return `type ${typeof value} (${show(value)})`;
    return value.constructor?.name ? `an instance of ${value.constructor.name}` : "an object";
}

const role = name => name.includes(".") ? "property" : "argument";

// `expected` follows "must be", as in "of type string".
function invalidType(name, expected, value) {
    const message = `The "${name}" ${role(name)} must be ${expected}. Received ${describe(value)}`;
    return coded(TypeError, "ERR_INVALID_ARG_TYPE", message);
}

function invalidValue(name, value, reason = "is invalid") {
    const message = `The ${role(name)} '${name}' ${reason}. Received ${show(value)}`;
    return coded(TypeError, "ERR_INVALID_ARG_VALUE", message);
}

// `range` follows "must be", as in ">= 0".
function outOfRange(name, range, value) {
    const message = `The value of "${name}" is out of range. It must be ${range}. Received ${show(value)}`;
    return coded(RangeError, "ERR_OUT_OF_RANGE", message);
}

// For a part of a module that is left out.
function unsupported(what) {
    return coded(Error, "ERR_FEATURE_UNAVAILABLE_ON_PLATFORM", `${what} is not supported by ajsc`);
}

// What an operation fails with once its signal is aborted.
function aborted(signal) {
    const error = new Error("The operation was aborted", {cause: signal.reason});
    error.code = "ABORT_ERR";
    error.name = "AbortError";
    return error;
}

// Each check gives its value back.

function checkString(value, name) {
    if (typeof value !== "string") throw invalidType(name, "of type string", value);
    return value;
}

function checkBoolean(value, name) {
    if (typeof value !== "boolean") throw invalidType(name, "of type boolean", value);
    return value;
}

function checkNumber(value, name) {
    if (typeof value !== "number") throw invalidType(name, "of type number", value);
    return value;
}

function checkFunction(value, name) {
    if (typeof value !== "function") throw invalidType(name, "of type function", value);
    return value;
}

function checkObject(value, name) {
    if (value === null || typeof value !== "object" || Array.isArray(value)) {
        throw invalidType(name, "of type object", value);
    }
    return value;
}

function checkArray(value, name) {
    if (!Array.isArray(value)) throw invalidType(name, "an instance of Array", value);
    return value;
}

function checkInteger(value, name, least = -9007199254740991, most = 9007199254740991) {
    if (!Number.isInteger(checkNumber(value, name))) throw outOfRange(name, "an integer", value);
    if (value < least || value > most) throw outOfRange(name, `>= ${least} && <= ${most}`, value);
    return value;
}

module.exports = {
    coded, invalidType, invalidValue, outOfRange, unsupported, aborted,
    checkString, checkBoolean, checkNumber, checkFunction, checkObject, checkArray, checkInteger,
};
