// Tests and suites. They run one at a time, in the order in which they were added.

const {checkNumber} = require("internal/errors");
const TestContext = require("internal/test/context");
const report = require("internal/test/report");

const {settings, Verdict} = report;

// A test may replace these.
const [startTimer, stopTimer, startImmediate] = [setTimeout, clearTimeout, setImmediate];

const nextTurn = () => new Promise(resolve => startImmediate(resolve));

const LONGEST_TIMEOUT = 2 ** 31 - 1;

const wantedName = settings.name == null ? undefined : new RegExp(settings.name);

// A test that was given no time to end.
class Cancellation extends Verdict {}

// Any of `(name, options, action)` may be left out.
function readArguments(given) {
    const action = given.find(value => typeof value === "function");
    const options = given.find(value => typeof value === "object" && value !== null) ?? {};
    return {name: typeof given[0] === "string" && given[0] || action?.name || "<anonymous>", options, action};
}

class Test {
    // The test or suite whose own code is being called, and the innermost one that has not ended.
    static calling;
    static running;

    waiting = [];
    hooks = {before: [], after: [], beforeEach: [], afterEach: []};
    faults = [];
    notes = [];
    checks = 0;
    context = new TestContext(this);
    // Ends the wait for the code that it has called.
    interrupt;
    #working;
    #isOpened = false;
    #hasFailedChild = false;
    #isBuilt = false;
    // What keeps its children from running.
    #obstacle;

    constructor(parent, {name, options, action}, isSuite) {
        Object.assign(this, {parent, name, action, isSuite, skip: options.skip, plan: options.plan});
        this.depth = parent ? parent.depth + 1 : -1;
        this.path = this.depth > 0 ? `${parent.path} > ${name}` : name;
        this.todo = options.todo || parent?.isSuite && parent.todo;
        this.timeout = checkNumber(options.timeout ?? parent?.timeout ?? Infinity, "options.timeout");
        this.isMarked = Boolean(options.only);
        this.hasWantedName = !wantedName || Boolean(parent) && (parent.hasWantedName || wantedName.test(name));
        this.ended = new Promise(resolve => this.announceEnd = resolve);
    }

    // Gives a promise of the child's end.
    add(given, marks, isSuite = false) {
        const read = readArguments(given);
        const child = new Test(this, {...read, options: {...read.options, ...marks}}, isSuite);
        // Nothing could tell whose tests an `async` function adds, so that one waits for its turn.
        if (isSuite && !child.skip && child.action?.[Symbol.toStringTag] !== "AsyncFunction") child.#build();
        if (this.outcome === undefined) return this.adopt(child);
        child.faults.push(new Verdict("it was added after its parent had ended"));
        child.#end();
        return child.ended;
    }

    adopt(child) {
        this.waiting.push(child);
        if (!this.isSuite) this.work();
        return child.ended;
    }

    // Runs the children that wait, and gives a promise of the end of the last.
    work() {
        return this.#working ??= (async () => {
            // The code that adds the first child goes on before any runs.
            await undefined;
            while (this.waiting.length > 0) await this.waiting.shift().#run();
            this.#working = undefined;
        })();
    }

    get isIdle() {
        return this.#working === undefined;
    }

    #build() {
        this.#isBuilt = true;
        try {
            return this.#enter(() => this.action?.call(this.context, this.context));
        } catch (error) {
            this.faults.push(error);
        }
    }

    #enter(action) {
        const outer = Test.calling;
        Test.calling = this;
        try {
            return action();
        } finally {
            Test.calling = outer;
        }
    }

    // Calls a test's or a hook's function and waits for it. Tells whether it went well.
    async #attempt(action, timeout = Infinity) {
        let timer;
        try {
            await new Promise((resolve, reject) => {
                this.interrupt = reject;
                if (timeout <= LONGEST_TIMEOUT) {
                    timer = startTimer(reject, timeout, new Cancellation(`test timed out after ${timeout}ms`));
                }
                const takesCallback = action.length > 1;
                const done = error => queueMicrotask(() => error ? reject(error) : resolve());
                const result = this.#enter(() => action.call(this.context, this.context, ...takesCallback ? [done] : []));
                if (!takesCallback) return Promise.resolve(result).then(resolve, reject);
                if (typeof result?.then !== "function") return;
                result.then(undefined, () => {});
                reject(new Verdict("passed a callback but also returned a Promise"));
            });
            return true;
        } catch (error) {
            this.faults.push(error);
            return false;
        } finally {
            this.interrupt = undefined;
            stopTimer(timer);
        }
    }

    // Stops at the first that fails.
    async #prepare(hooks) {
        for (const {action, timeout} of hooks) if (!await this.#attempt(action, timeout)) return false;
        return true;
    }

    async cleanUp(hooks) {
        for (const {action, timeout} of hooks) await this.#attempt(action, timeout);
    }

    // The outermost first.
    #ancestors() {
        return this.parent ? [...this.parent.#ancestors(), this.parent] : [];
    }

    #hasMarked() {
        return this.isMarked || this.waiting.some(child => child.#hasMarked());
    }

    // Whether the options of `ajsc test` leave it out.
    #isPassedOver() {
        if (!this.isSuite && !this.hasWantedName) return true;
        const {parent} = this;
        return Boolean(settings.only) && (parent.runsOnlyMarked || !parent.parent) && !this.#hasMarked();
    }

    async #run() {
        const {parent} = this, outer = Test.running;
        if (!parent.#isOpened && parent.parent) report.opened(parent);
        parent.#isOpened = true;
        if (this.isMarked && !settings.only) this.notes.push("`only` counts under `ajsc test --only`");
        this.skip ||= this.#isPassedOver();
        if (!this.skip) {
            Test.running = this;
            report.running(this.path);
            if (!parent.#obstacle && !await this.#prepare(parent.hooks.before.splice(0))) {
                parent.#obstacle = "a `before` hook failed";
            } else if (parent.#obstacle) {
                this.faults.push(new Cancellation(parent.#obstacle));
            } else {
                await (this.isSuite ? this.#runSuite() : this.#runTest());
            }
            Test.running = outer;
        }
        this.#end();
    }

    async #runSuite() {
        if (!this.#isBuilt) await this.#attempt(() => this.#build());
        if (this.faults.length > 0) this.#obstacle = "its suite could not be built";
        this.runsOnlyMarked = this.waiting.some(child => child.#hasMarked());
        await this.work();
        await this.cleanUp(this.hooks.after);
    }

    async #runTest() {
        const hooks = (name, owners) => owners.flatMap(owner => owner.hooks[name]);
        const hasRun = await this.#prepare(hooks("beforeEach", this.#ancestors()))
            && await this.#attempt(this.action ?? (() => {}), this.timeout);
        if (!hasRun) this.#obstacle = "its parent had failed";
        await this.work();
        // A rejection that nothing handles comes to light only then, and is this test's.
        await this.#attempt(nextTurn);
        if (hasRun && this.plan !== undefined && this.plan !== this.checks) {
            this.faults.push(new Verdict(`plan expected ${this.plan} assertions but received ${this.checks}`));
        }
        await this.cleanUp([...hooks("afterEach", this.#ancestors().reverse()), ...this.hooks.after]);
    }

    #end() {
        this.aborter?.abort();
        this.mocks?.reset();
        const hasFailed = this.faults.length > 0 || this.#hasFailedChild;
        this.reason = this.skip || this.todo;
        this.outcome = this.skip && !hasFailed ? "skipped"
            : this.todo ? "todo"
            : this.faults[0] instanceof Cancellation ? "cancelled"
            : hasFailed ? "fail" : "pass";
        if (hasFailed && !this.todo) this.parent.#hasFailedChild = true;
        report.ended(this);
        this.announceEnd();
    }
}

module.exports = {Test, Cancellation, nextTurn};
