// Node's `assert`.

const AssertionError = require("internal/assert/error");
const {isDeepEqual, isDeepStrictEqual} = require("internal/deep-equal");
const {coded, invalidType} = require("internal/errors");

const {inspect, brandOf} = $inspection;

// `generated` is the message if the caller has given none.
function failure(actual, expected, operator, message, generated) {
    if (message instanceof Error) return message;
    const error = new AssertionError({actual, expected, operator, message: message ?? generated});
    error.generatedMessage = !message;
    return error;
}

function check(values) {
    const generated = values.length === 0 ? "No value argument passed to `assert.ok()`" : undefined;
    if (!values[0]) throw failure(values[0], true, "==", values[1], generated);
}

function ok(...values) {
    check(values);
}

function strict(...values) {
    check(values);
}

function comparison(operator, holds) {
    return function (actual, expected, message) {
        if (arguments.length < 2) {
            throw coded(TypeError, "ERR_MISSING_ARGS", 'The "actual" and "expected" arguments must be specified');
        }
        if (!holds(actual, expected)) throw failure(actual, expected, operator, message);
    };
}

function matching(operator, shouldMatch, complaint) {
    return (text, pattern, message) => {
        if (brandOf(pattern) !== "RegExp") throw invalidType("regexp", "an instance of RegExp", pattern);
        if (typeof text === "string" && pattern.test(text) === shouldMatch) return;
        const generated = typeof text === "string"
            ? `The input ${complaint} the regular expression ${pattern}. Input:\n\n${inspect(text)}\n`
            : `The "string" argument must be of type string. Received type ${typeof text} (${inspect(text)})`;
        throw failure(text, pattern, operator, message, generated);
    };
}

// The form with two values is an old one.
function fail(...values) {
    if (values.length < 2) throw failure(undefined, undefined, "fail", values[0], "Failed");
    const [actual, expected, message, operator = values.length === 2 ? "!=" : "fail"] = values;
    throw failure(actual, expected, operator, message);
}

function ifError(value) {
    if (value === null || value === undefined) return;
    const hasMessage = typeof value === "object" && typeof value.message === "string";
    const text = hasMessage ? value.message || value.constructor?.name : inspect(value);
    throw failure(value, null, "ifError", `ifError got unwanted exception: ${text}`);
}

const isEqual = (a, b) => a == b || Object.is(a, b);
const not = test => (a, b) => !test(a, b);

Object.assign(ok, {
    AssertionError, ok, fail, ifError, strict,
    equal: comparison("==", isEqual),
    notEqual: comparison("!=", not(isEqual)),
    strictEqual: comparison("strictEqual", Object.is),
    notStrictEqual: comparison("notStrictEqual", not(Object.is)),
    deepEqual: comparison("deepEqual", isDeepEqual),
    notDeepEqual: comparison("notDeepEqual", not(isDeepEqual)),
    deepStrictEqual: comparison("deepStrictEqual", isDeepStrictEqual),
    notDeepStrictEqual: comparison("notDeepStrictEqual", not(isDeepStrictEqual)),
    match: matching("match", true, "did not match"),
    doesNotMatch: matching("doesNotMatch", false, "was expected to not match"),
}, require("internal/assert/throws"));

Object.assign(strict, ok, {
    equal: ok.strictEqual,
    notEqual: ok.notStrictEqual,
    deepEqual: ok.deepStrictEqual,
    notDeepEqual: ok.notDeepStrictEqual,
});

module.exports = ok;
