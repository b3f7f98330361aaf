// Node's `node:test`: the functions that add tests, and the root that runs them as long as the program lives.

const {unsupported} = require("internal/errors");
const MockTracker = require("internal/test/mock");
const report = require("internal/test/report");
const {Test, Cancellation, nextTurn} = require("internal/test/tree");

const root = new Test(undefined, {name: "<root>", options: {}}, false);

// Reports a fault that belongs to no test.
function failOutside(name, faults) {
    if (faults.length > 0) report.ended({name, path: name, depth: 0, outcome: "fail", faults, notes: []});
}

async function cleanUp() {
    await root.cleanUp([...root.hooks.before.splice(0), ...root.hooks.after.splice(0)]);
    failOutside("a hook of the whole file", root.faults.splice(0));
}

function onUncaught(error) {
    const interrupt = (Test.running ?? root).interrupt;
    if (interrupt) interrupt(error);
    else failOutside("outside any test", [error]);
}

// Nothing is left that could end what is being waited for.
function onStall() {
    const stalled = Test.running ?? root;
    // It may be waiting for a test that it added after an `await`, when that was taken for the root's.
    const own = root.waiting.findIndex(test => test.addedDuring === stalled);
    if (own >= 0) {
        const [test] = root.waiting.splice(own, 1);
        stalled.adopt(Object.assign(test, {parent: stalled, depth: stalled.depth + 1}));
    } else if (stalled.interrupt) {
        stalled.interrupt(new Cancellation("it never ended: nothing was left that could settle its promise or call `done`"));
    } else if (root.hooks.before.length + root.hooks.after.length > 0) {
        cleanUp();
    } else {
        return;
    }
    // The program must live to stall again.
    nextTurn();
}

function onExit() {
    if (!root.isIdle || root.interrupt) {
        process.exitCode ||= 1;
        // `ajsc test` sees that by itself.
        if (report.settings.log) return;
        failOutside(Test.running?.path ?? "the remaining tests", [new report.Verdict("the program ended too early")]);
    }
    if (!report.finished()) process.exitCode ||= 1;
}

// The `after` hooks of the root may have to stop what keeps the program alive, so they cannot wait for its end.
async function cleanUpWhenIdle() {
    await root.work();
    await nextTurn();
    if (!root.isIdle || root.interrupt || root.hooks.after.length === 0) return;
    // After an `await` at the top level, more tests may come.
    if ($events.isMainWaiting()) setTimeout(cleanUpWhenIdle, 10).unref();
    else cleanUp();
}

let isStarted = false;

// What a new test or hook belongs to.
function owner() {
    if (!isStarted) {
        isStarted = true;
        report.running();
        process.on("uncaughtException", onUncaught).on("unhandledRejection", onUncaught);
        process.on("beforeExit", onStall).on("exit", onExit);
    }
    const {calling, running} = Test;
    return calling ?? (running?.isSuite && running.interrupt ? running : root);
}

function adder(isSuite) {
    const marked = marks => (...given) => {
        const parent = owner(), ended = parent.add(given, marks, isSuite);
        if (parent === root) {
            root.waiting.at(-1).addedDuring = Test.running;
            ended.then(() => root.waiting.length === 0 && cleanUpWhenIdle());
        }
        // A suite's children run only once it is built, so it cannot wait for them.
        return parent.isSuite ? Promise.resolve() : ended;
    };
    return Object.assign(marked({}), {skip: marked({skip: true}), todo: marked({todo: true}), only: marked({only: true})});
}

const test = adder(false), suite = adder(true);

module.exports = Object.assign(test, {
    test, it: test, suite, describe: suite,
    before: (hook, options) => owner().context.before(hook, options),
    after: (hook, options) => owner().context.after(hook, options),
    beforeEach: (hook, options) => owner().context.beforeEach(hook, options),
    afterEach: (hook, options) => owner().context.afterEach(hook, options),
    mock: new MockTracker(),
    run() {
        throw unsupported("`run` of node:test");
    },
});
