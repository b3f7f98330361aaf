// `AssertionError`, and the messages that it makes of two values.

const diff = require("internal/assert/diff");
const {checkObject} = require("internal/errors");

const {inspect, brandOf} = $inspection;

// Two texts of this length together stand on one line.
const SHORT = 12;
const LINE_WIDTH = 80;
const MOST_LINES = 50;

const isObject = value => typeof value === "object" && value !== null;

const ONE_TO_A_LINE = {
    compact: false, customInspect: false, depth: 1000, maxArrayLength: Infinity, showHidden: false,
    showProxy: false, sorted: true, getters: true,
};

const show = value => inspect(value, ONE_TO_A_LINE);

// The traces of two errors always differ, and do not count.
function withoutTrace(error) {
    const copy = new Error(error.message, "cause" in error ? {cause: error.cause} : {});
    Object.defineProperties(copy, Object.getOwnPropertyDescriptors(error));
    Object.defineProperty(copy, "stack", {value: Error.prototype.toString.call(error)});
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(error));
}

function firstLines(text) {
    const lines = text.split("\n");
    return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 4), "..."].join("\n") : text;
}

const start = (text, most) => text.length > most ? text.slice(0, most - 3) + "..." : text;

function difference(actual, expected, operator, heading) {
    const [left, right] = [show(actual), show(expected)];
    const wantsIdentity = operator === "strictEqual"
        && (isObject(actual) && isObject(expected) || typeof actual === "function" && typeof expected === "function");
    heading ??= wantsIdentity
        ? 'Expected "actual" to be reference-equal to "expected":'
        : `Expected values to be strictly ${operator === "strictEqual" ? "equal" : "deep-equal"}:`;
    let pointer = "";
    if (left !== right && !left.includes("\n") && !right.includes("\n")) {
        const length = left.length + right.length;
        if (length <= SHORT && !isObject(actual) && !isObject(expected) && !(actual === 0 && expected === 0)) {
            return `${heading}\n\n${left} !== ${right}\n`;
        }
        let column = 0;
        while (left[column] === right[column]) column++;
        if (length > SHORT && length < LINE_WIDTH && column > 2 && !wantsIdentity) pointer = `\n  ${" ".repeat(column)}^`;
    }
    if (left === right) return `Values have same structure but are not reference-equal:\n\n${firstLines(left)}\n`;
    const {text, isAbridged} = diff(left.split("\n"), right.split("\n"));
    return `${heading}\n+ actual - expected${isAbridged ? " ... Lines skipped" : ""}\n\n${text}${pointer}`;
}

function sameness(value, operator) {
    const heading = operator === "notDeepStrictEqual" ? 'Expected "actual" not to be strictly deep-equal to:'
        : Object(value) === value ? 'Expected "actual" not to be reference-equal to "expected":'
        : 'Expected "actual" to be strictly unequal to:';
    const text = firstLines(show(value));
    if (text.includes("\n")) return `${heading}\n\n${text}\n`;
    return heading + (text.length > 5 ? "\n\n" : " ") + text;
}

function explain(actual, expected, operator, message) {
    if (brandOf(actual) === "Error" && brandOf(expected) === "Error") {
        [actual, expected] = [withoutTrace(actual), withoutTrace(expected)];
    }
    if (operator === "strictEqual" || operator === "deepStrictEqual") {
        return difference(actual, expected, operator, message);
    }
    if (message !== undefined) return message;
    if (operator === "notStrictEqual" || operator === "notDeepStrictEqual") return sameness(actual, operator);
    const [left, right] = [show(actual), show(expected)];
    if (operator === "notDeepEqual" && left === right) {
        return `Expected "actual" not to be loosely deep-equal to:\n\n${start(left, 1024)}`;
    }
    const [first, second] = [start(left, 512), start(right, 512)];
    if (operator !== "deepEqual" && operator !== "notDeepEqual") return `${first} ${operator} ${second}`;
    const not = operator === "deepEqual" ? "" : "not ";
    return `Expected values ${not}to be loosely deep-equal:\n\n${first}\n\nshould ${not}loosely deep-equal\n\n${second}`;
}

const stackOf = Object.getOwnPropertyDescriptor(Error.prototype, "stack");

class AssertionError extends Error {
    constructor(options) {
        const {actual, expected, operator, message} = checkObject(options, "options");
        super(explain(actual, expected, operator, message == null ? undefined : String(message)));
        Object.defineProperty(this, "name", {value: "AssertionError", writable: true, configurable: true});
        Object.assign(this, {generatedMessage: !message, code: "ERR_ASSERTION", actual, expected, operator});
    }

    get stack() {
        const stack = stackOf.get.call(this);
        return stack && this.toString() + stack.slice(Error.prototype.toString.call(this).length);
    }

    set stack(text) {
        stackOf.set.call(this, text);
    }

    toString() {
        return `${this.name} [${this.code}]: ${this.message}`;
    }

    // The message shows both values in full.
    [Symbol.for("nodejs.util.inspect.custom")](depth, options) {
        return inspect(this, {...options, customInspect: false, depth: 0});
    }
}

module.exports = AssertionError;
