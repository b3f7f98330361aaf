// The global `console`, and the class of consoles that write to other streams.

const {coded, checkInteger} = require("internal/errors");

const {inspect, formatWith, drawTable, durationText} = $inspection;

function checkStream(stream, name) {
    if (typeof stream?.write === "function") return stream;
    throw coded(TypeError, "ERR_CONSOLE_WRITABLE_STREAM", `Console expects a writable stream instance for ${name}`);
}

// Each method is a closure, so that it can be passed on without its console.
function methods({stdout, stderr = stdout, colorMode, inspectOptions, groupIndentation = 2}) {
    const options = {colors: colorMode === true, ...inspectOptions};
    const counts = new Map(), starts = new Map();
    checkInteger(groupIndentation, "groupIndentation", 0, 1000);
    let margin = "";
    const printer = stream => (...values) => {
        stream.write(margin + formatWith(options, ...values).replaceAll("\n", "\n" + margin) + "\n");
    };
    const log = printer(checkStream(stdout, "stdout")), error = printer(checkStream(stderr, "stderr"));
    const headed = (heading, values) => error(values.length ? `${heading}: ${formatWith(options, ...values)}` : heading);
    const complain = (problem, label) => process.emitWarning(`${problem} '${label}' in this console`);
    function group(...values) {
        if (values.length > 0) log(...values);
        margin += " ".repeat(groupIndentation);
    }
    function timeLog(label = "default", ...values) {
        if (!starts.has(`${label}`)) return complain("No such label", label);
        log("%s: %s", label, durationText(performance.now() - starts.get(`${label}`)), ...values);
    }
    return {
        log, info: log, debug: log, dirxml: log, error, warn: error, group, groupCollapsed: group, timeLog,
        dir: (value, given) => log(inspect(value, {customInspect: false, ...options, ...given})),
        table: (data, columns) => log(drawTable(data, columns)),
        assert: (holds, ...values) => holds ? undefined : headed("Assertion failed", values),
        trace: (...values) => headed("Trace", values),
        clear() {
            if (stdout.isTTY) stdout.write("\x1b[1;1H\x1b[0J");
        },
        groupEnd() {
            margin = margin.slice(groupIndentation);
        },
        count(label = "default") {
            counts.set(`${label}`, (counts.get(`${label}`) ?? 0) + 1);
            log(`${label}: ${counts.get(`${label}`)}`);
        },
        countReset(label = "default") {
            if (!counts.delete(`${label}`)) complain("No such label", label);
        },
        time(label = "default") {
            if (starts.has(`${label}`)) return complain("There is already a label", label);
            starts.set(`${label}`, performance.now());
        },
        timeEnd(label = "default") {
            timeLog(label);
            starts.delete(`${label}`);
        },
    };
}

// It takes two streams, or an object with them and the options.
function Console(stdout, stderr) {
    if (!new.target) return new Console(stdout, stderr);
    const given = stdout && typeof stdout.write !== "function" ? stdout : {stdout, stderr};
    Object.assign(this, methods(given));
}

Object.defineProperty(console, "Console", {value: Console, writable: true, configurable: true});

module.exports = console;
