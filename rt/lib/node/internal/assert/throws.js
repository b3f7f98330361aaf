// The assertions on what a function throws, or a promise is rejected with.

const AssertionError = require("internal/assert/error");
const {isDeepStrictEqual} = require("internal/deep-equal");
const {coded, invalidType, checkFunction} = require("internal/errors");

const {inspect, brandOf} = $inspection;

// What stands for the error if there was none, since even `undefined` can be thrown.
const NOTHING = Symbol();

const isRegExp = value => brandOf(value) === "RegExp";
const isThenable = value => typeof value?.then === "function" && typeof value.catch === "function";
const isErrorClass = value => value === Error || Object.prototype.isPrototypeOf.call(Error, value);
const isInstance = (value, Class) => Class.prototype !== undefined && value instanceof Class;

function thrownBy(action) {
    checkFunction(action, "fn");
    try {
        action();
    } catch (error) {
        return error;
    }
    return NOTHING;
}

async function rejectionOf(action) {
    const promise = typeof action === "function" ? action() : action;
    if (!isThenable(promise)) {
        if (promise === action) throw invalidType("promiseFn", "of type function or an instance of Promise", action);
        const message = `Expected instance of Promise to be returned from the "promiseFn" function but got ${inspect(promise)}.`;
        throw coded(TypeError, "ERR_INVALID_RETURN_VALUE", message);
    }
    try {
        await promise;
    } catch (error) {
        return error;
    }
    return NOTHING;
}

// Shows just the properties that are compared.
class Comparison {}

function propertyFault(error, wanted) {
    const explain = (actual, expected) => new AssertionError({actual, expected, operator: "deepStrictEqual"}).message;
    if (typeof error !== "object" || error === null) return explain(error, wanted);
    const keys = Object.keys(wanted).concat(wanted instanceof Error ? ["name", "message"] : []);
    if (keys.length === 0) {
        throw coded(TypeError, "ERR_INVALID_ARG_VALUE", "The argument 'error' may not be an empty object. Received {}");
    }
    const [actual, expected] = [new Comparison(), new Comparison()];
    for (const key of keys) {
        if (key in error) actual[key] = error[key];
        const matches = typeof error[key] === "string" && isRegExp(wanted[key]) && wanted[key].test(error[key]);
        expected[key] = matches ? error[key] : wanted[key];
    }
    return isDeepStrictEqual(actual, expected) ? undefined : explain(actual, expected);
}

function classFault(error, Class) {
    const start = `The error is expected to be an instance of "${Class.name}". Received `;
    if (!(error instanceof Error)) return `${start}"${inspect(error, {depth: -1})}"`;
    const name = error.constructor?.name ?? error.name;
    const which = name === Class.name ? "an error with identical name but a different prototype." : `"${name}"`;
    return start + which + (error.message ? `\n\nError message:\n\n${error.message}` : "");
}

// Why the error is not the wanted one, or `undefined` if it is.
function faultIn(error, wanted) {
    if (isRegExp(wanted)) {
        if (wanted.test(String(error))) return undefined;
        return `The input did not match the regular expression ${wanted}. Input:\n\n${inspect(String(error))}\n`;
    }
    if (typeof wanted !== "function") return propertyFault(error, wanted);
    if (isInstance(error, wanted)) return undefined;
    if (isErrorClass(wanted)) return classFault(error, wanted);
    const answer = wanted.call({}, error);
    if (answer === true) return undefined;
    const name = wanted.name ? `"${wanted.name}" ` : "";
    const caught = error instanceof Error ? `\n\nCaught error:\n\n${error}` : "";
    return `The ${name}validation function is expected to return "true". Received ${inspect(answer)}${caught}`;
}

const ending = message => message ? `: ${message}` : ".";

function requireError(operator, noun, actual, expected, message) {
    if (typeof expected === "string") {
        if (message !== undefined) {
            throw invalidType("error", "of type function or an instance of Error, RegExp, or Object", expected);
        }
        if (actual === expected || actual?.message === expected) {
            const text = `The "error/message" argument is ambiguous. The error message "${expected}" is identical to the message.`;
            throw coded(TypeError, "ERR_AMBIGUOUS_ARGUMENT", text);
        }
        [expected, message] = [undefined, expected];
    } else if (expected != null && Object(expected) !== expected) {
        throw invalidType("error", "of type function or an instance of Error, RegExp, or Object", expected);
    }
    if (actual === NOTHING) {
        const text = `Missing expected ${noun}${expected?.name ? ` (${expected.name})` : ""}${ending(message)}`;
        throw new AssertionError({actual: undefined, expected, operator, message: text});
    }
    const fault = expected == null ? undefined : faultIn(actual, expected);
    if (fault === undefined) return;
    if (message instanceof Error) throw message;
    const error = new AssertionError({actual, expected, operator, message: message || fault});
    error.generatedMessage = !message;
    throw error;
}

// An error other than the one that is named goes on its way.
function refuseError(operator, noun, actual, expected, message) {
    if (actual === NOTHING) return;
    if (typeof expected === "string") [expected, message] = [undefined, expected];
    if (expected && typeof expected !== "function" && !isRegExp(expected)) {
        throw invalidType("expected", "of type function or an instance of RegExp", expected);
    }
    if (expected && faultIn(actual, expected) !== undefined) throw actual;
    const text = `Got unwanted ${noun}${ending(message)}\nActual message: "${actual?.message}"`;
    throw new AssertionError({actual, expected, operator, message: text});
}

module.exports = {
    throws(action, expected, message) {
        requireError("throws", "exception", thrownBy(action), expected, message);
    },
    async rejects(action, expected, message) {
        requireError("rejects", "rejection", await rejectionOf(action), expected, message);
    },
    doesNotThrow(action, expected, message) {
        refuseError("doesNotThrow", "exception", thrownBy(action), expected, message);
    },
    async doesNotReject(action, expected, message) {
        refuseError("doesNotReject", "rejection", await rejectionOf(action), expected, message);
    },
};
