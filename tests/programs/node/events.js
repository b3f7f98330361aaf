// `EventEmitter`, and the events of `process`.
const EventEmitter = require("events");

function Old() { EventEmitter.call(this); }
Object.setPrototypeOf(Old.prototype, EventEmitter.prototype);
const emitter = new Old(), heard = [], note = name => (...values) => heard.push(name + values);
const second = note("second");
emitter.on("x", () => emitter.off("x", second)).on("x", second).prependOnceListener("x", note("first"));
console.log(emitter.listenerCount("x"), emitter.emit("x", 1, 2), emitter.emit("x"), emitter.emit("y"), heard, emitter.eventNames());
emitter.on("removeListener", name => console.log("removed", name)).removeAllListeners();
try { emitter.emit("error", "boom"); } catch (error) { console.log(error.code, error.message); }

(async () => {
    setImmediate(() => ["a", "b", "c"].forEach(letter => emitter.emit("letter", letter)));
    for await (const [letter] of EventEmitter.on(emitter, "letter")) {
        console.log(letter);
        if (letter === "b") break;
    }
    console.log(emitter.listenerCount("letter"));
    throw new Error("rejected");
})();

const {stdout, pid, versions} = process;
console.log(stdout.fd, typeof stdout.on, pid > 0, versions.node.split(".").length, require("tty").isatty(0), require("node:process") === process);
performance.mark("start", {startTime: 1});
console.log(performance.measure("span", {start: "start", end: 3}).duration, process.cpuUsage().user >= 0);
process.on("warning", warning => console.log(warning.name, warning.code)).emitWarning("careful", {code: "W1"});
// stderr: [W1] Warning: careful
process.once("uncaughtException", error => console.log("caught", error.message));
process.on("unhandledRejection", reason => console.log("unhandled", reason.message));
process.once("beforeExit", () => setTimeout(() => process.exit(3)));
process.on("exit", status => console.log("exit", status));
// status: 3
throw new Error("thrown");

// => 3 true true false [ 'first1,2', 'second1,2' ] [ 'x' ]
// => removed x
// => ERR_UNHANDLED_ERROR Unhandled error. ('boom')
// => 1 function true 3 false true
// => 2 true
// => caught thrown
// => Warning W1
// => a
// => b
// => 0
// => unhandled rejected
// => exit 3
