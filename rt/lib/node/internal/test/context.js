// The `t` that a test or a hook gets.

const assert = require("assert");
const {checkFunction, checkInteger} = require("internal/errors");
const MockTracker = require("internal/test/mock");

const ASSERTIONS = Object.keys(assert).filter(name => name !== "AssertionError" && name !== "strict");

module.exports = class TestContext {
    #test;
    #assert;

    constructor(test) {
        this.#test = test;
    }

    get name() {
        return this.#test.name;
    }

    get fullName() {
        return this.#test.path;
    }

    get filePath() {
        return process.argv[1];
    }

    get signal() {
        return (this.#test.aborter ??= new AbortController()).signal;
    }

    get mock() {
        return this.#test.mocks ??= new MockTracker();
    }

    // These count towards the plan.
    get assert() {
        return this.#assert ??= Object.fromEntries(ASSERTIONS.map(name => [name, (...values) => {
            this.#test.checks++;
            return assert[name](...values);
        }]));
    }

    plan(count) {
        if (this.#test.plan !== undefined) throw new Error("cannot set plan more than once");
        this.#test.plan = checkInteger(count, "count", 0);
    }

    diagnostic(message) {
        this.#test.notes.push(String(message));
    }

    skip(reason) {
        this.#test.skip = reason || true;
    }

    todo(reason) {
        this.#test.todo = reason || true;
    }

    runOnly(isOn) {
        this.#test.runsOnlyMarked = Boolean(isOn);
    }

    test(...given) {
        this.#test.checks++;
        return this.#test.add(given, {});
    }

    static {
        for (const name of ["before", "after", "beforeEach", "afterEach"]) {
            this.prototype[name] = function (hook, options) {
                this.#test.hooks[name].push({action: checkFunction(hook, "fn"), timeout: options?.timeout});
            };
        }
    }
};
