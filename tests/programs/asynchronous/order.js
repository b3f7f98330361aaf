// Ticks, microtasks, timers and immediates run in Node's order.
const seen = [], note = text => () => void seen.push(text);
setTimeout(() => {
    seen.push("timeout");
    Promise.resolve().then(note("its microtask"));
    process.nextTick(note("its tick"));
}, 0);
setTimeout((a, b) => seen.push(a + b), 1, "with ", "arguments");
clearTimeout(setTimeout(note("cleared"), 1));
clearTimeout(+setTimeout(note("cleared by number"), 1));
clearImmediate(setImmediate(note("cleared")));
setTimeout(note("never waited for"), 60000).unref();
Promise.resolve().then(note("then 1")).then(note("then 2")).then(note("then 3")).then(note("then 4"));
(async () => Promise.resolve())().then(note("returned promise"));
(async () => { await null; seen.push("await"); })();
(async () => { await { then(resolve) { resolve(); } }; seen.push("thenable"); })();
queueMicrotask(() => process.nextTick(note("tick of a microtask")));
process.nextTick(note("tick"));
seen.push("top level");
let turns = 0;
const interval = setInterval(() => {
    if (++turns < 3) return;
    clearInterval(interval);
    setTimeout(() => console.log(seen.join("\n")), 0);
    setImmediate(note("immediate before a later timeout"));
}, 2);
try { setTimeout("code"); } catch (error) { console.log(error.code); }
// => ERR_INVALID_ARG_TYPE
// => top level
// => tick
// => then 1
// => await
// => then 2
// => thenable
// => then 3
// => returned promise
// => then 4
// => tick of a microtask
// => timeout
// => its tick
// => its microtask
// => with arguments
// => immediate before a later timeout
