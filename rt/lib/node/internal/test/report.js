// Says what becomes of each test. Under `ajsc test` the failures and the counts go to its log instead,
// as lines of JSON that src/testing/results.rs reads.

const AssertionError = require("internal/assert/error");

const {inspect} = $inspection;

// The programs that a test starts must not see this.
const settings = JSON.parse(process.env.AJS_TEST ?? "{}");
delete process.env.AJS_TEST;

// A test may replace the methods by which it prints.
const write = process.stdout.write.bind(process.stdout);

const MARKS = {pass: "✔", fail: "✖", cancelled: "✖", skipped: "﹣", todo: "✔"};

const counts = {pass: 0, fail: 0, cancelled: 0, skipped: 0, todo: 0}, failures = [];

function log(event) {
    if (settings.log) writeFile(settings.log, JSON.stringify(event) + "\n", {flag: "a"});
}

const indent = (text, depth) => text.replace(/^(?=.)/gm, "  ".repeat(depth));

function print(text, depth) {
    write(indent(text, depth + (settings.log ? 1 : 0)) + "\n");
}

// A fault that the runner found, and that no program threw.
class Verdict {
    constructor(text) {
        this.text = text;
    }
}

const isOwnCall = line => /^ {4}at (.* \()?<node>/.test(line);

function explain(error) {
    if (error instanceof Verdict) return error.text;
    const isAssertion = error instanceof AssertionError;
    const lines = (isAssertion ? error.stack : inspect(error)).split("\n");
    // A trace ends in the runner, and the properties of an error start on its last line.
    const shown = lines.flatMap(line => !isOwnCall(line) ? [line] : line.endsWith("{") ? ["{"] : []);
    if (!isAssertion || error.actual === undefined && error.expected === undefined) return shown.join("\n");
    const show = value => value instanceof Error ? String(value) : inspect(value, {depth: 8});
    const calls = shown.slice(String(error).split("\n").length);
    const values = [`actual: ${show(error.actual)}`, `expected: ${show(error.expected)}`];
    return [String(error).trimEnd(), "", ...values, ...calls].join("\n");
}

function addFailure(name, error) {
    const failure = indent(explain(error), 1);
    failures.push(`✖ ${name}\n${failure}`);
    return failure;
}

module.exports = {
    settings,
    Verdict,

    // `name` is that of the test or suite that now runs, if any.
    running(name) {
        log({started: name});
    },

    opened({name, depth}) {
        print(`▶ ${name}`, depth);
    },

    // A suite counts only by its own faults. A test that fails by its subtests has none.
    ended({name, path, depth, isSuite, outcome, reason, faults, notes}) {
        const isFailure = outcome === "fail" || outcome === "cancelled";
        const directive = {skipped: "SKIP", todo: "TODO"}[outcome];
        const comment = directive ? ` # ${typeof reason === "string" ? `${directive} ${reason}` : directive}` : "";
        print(`${outcome === "todo" && faults.length > 0 ? "⚠" : MARKS[outcome]} ${name}${comment}`, depth);
        for (const note of notes) print(`ℹ ${note}`, depth);
        if (!isSuite || isFailure && faults.length > 0) {
            counts[outcome]++;
            log({outcome});
        }
        for (const fault of isFailure ? faults : []) log({name: path, failure: addFailure(path, fault)});
    },

    // Tells whether all went well.
    finished() {
        log({done: true});
        if (!settings.log) {
            const total = Object.values(counts).reduce((sum, count) => sum + count);
            if (failures.length > 0) write(`\nfailing tests:\n\n${failures.join("\n\n")}\n`);
            write(`\nℹ tests ${total}\n`);
            for (const [outcome, count] of Object.entries(counts)) write(`ℹ ${outcome} ${count}\n`);
        }
        return failures.length === 0;
    },
};
