// Waiting for standard input while the event loop goes on.

const {fail} = require("internal/system");
const {Bytes} = require("internal/buffer/class");

const waiting = [];

function wake() {
    const callback = waiting.shift();
    if (waiting.length > 0) $events.awaitInput(wake);
    callback();
}

// Calls back once, when a read would not wait.
function whenReadable(callback) {
    waiting.push(callback);
    $events.awaitInput(wake);
}

function cancel(callback) {
    const index = waiting.indexOf(callback);
    if (index >= 0) waiting.splice(index, 1);
    if (waiting.length === 0) $events.awaitInput(undefined);
}

let scratch;

// The next bytes, or `null` at the end.
function readChunk() {
    const count = $files.readBytes(0, scratch ??= new Uint8Array(1 << 16)) ?? fail("read");
    return count === 0 ? null : new Bytes(scratch.subarray(0, count));
}

const isInput = file => file === 0 || file === "/dev/stdin";

module.exports = {whenReadable, cancel, readChunk, isInput};
