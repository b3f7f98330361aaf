// The calls of `fs` that take a callback. Each does its work at once, and reports in the event loop.

const {aborted, checkFunction} = require("internal/errors");
const {Buffer} = require("internal/buffer/class");
const {whenReadable, readChunk, isInput} = require("internal/input");
const {optionsOf} = require("internal/fs/arguments");
const {existsSync} = require("internal/fs/names");
const sync = require("internal/fs/sync");

// `work` gives the callback's arguments after the error. A fault in the call itself is thrown.
function report(work, callback) {
    checkFunction(callback, "cb");
    let outcome;
    try {
        outcome = [null, ...work()];
    } catch (error) {
        if (error?.syscall === undefined && error?.name !== "AbortError") throw error;
        outcome = [error];
    }
    $events.postEvent(() => callback(...outcome));
}

const listed = result => result === undefined ? [] : [result];

const callbacks = {};

for (const name of Object.keys(sync)) {
    const call = sync[name];
    callbacks[name.slice(0, -"Sync".length)] = (...given) => {
        // As in `readdir(path, callback, undefined)`.
        const last = Math.max(given.findLastIndex(value => typeof value === "function"), 0);
        report(() => listed(call(...given.slice(0, last))), given[last]);
    };
}

// In Node a whole file takes several turns of the loop, so an immediate overtakes it.
function reportOnFile(work, options, callback) {
    checkFunction(callback, "cb");
    const {signal} = optionsOf(options);
    const checked = () => {
        if (signal?.aborted) throw aborted(signal);
        return listed(work());
    };
    report(checked, (...outcome) => $events.postEvent(() => callback(...outcome)));
}

function readAllInput(encoding, callback, chunks = []) {
    whenReadable(() => report(() => [readChunk()], (error, chunk) => {
        if (error) return callback(error);
        if (chunk !== null) return chunks.push(chunk), readAllInput(encoding, callback, chunks);
        const whole = Buffer.concat(chunks);
        return callback(null, encoding ? whole.toString(encoding) : whole);
    }));
}

const storing = call => (file, data, options, callback = options) => {
    reportOnFile(() => call(file, data, options), options, callback);
};

Object.assign(callbacks, {
    writeFile: storing(sync.writeFileSync),
    appendFile: storing(sync.appendFileSync),

    readFile(file, options, callback = options) {
        if (isInput(file)) readAllInput(optionsOf(options).encoding, checkFunction(callback, "cb"));
        else reportOnFile(() => sync.readFileSync(file, options), options, callback);
    },

    read(fd, ...given) {
        const callback = checkFunction(given.pop(), "cb");
        if (!ArrayBuffer.isView(given[0])) given.unshift(given[0]?.buffer ?? Buffer.alloc(16384));
        const read = () => report(() => [sync.readSync(fd, ...given), given[0]], callback);
        if (isInput(fd)) whenReadable(read);
        else read();
    },

    write(fd, ...given) {
        const callback = given.pop();
        report(() => [sync.writeSync(fd, ...given), given[0]], callback);
    },

    writev(fd, buffers, position, callback = position) {
        report(() => [sync.writevSync(fd, buffers, position), buffers], callback);
    },

    close(fd, callback = error => { if (error) throw error; }) {
        report(() => listed(sync.closeSync(fd)), callback);
    },

    exists(file, callback) {
        checkFunction(callback, "cb");
        report(() => [existsSync(file)], (_, answer) => callback(answer));
    },
});

callbacks.realpath.native = (...given) => callbacks.realpath(...given);

// What `util.promisify` makes of those whose callback is not given an error and one result.
const promised = Symbol.for("nodejs.util.promisify.custom");
const withCount = (call, count) => (...given) => new Promise((resolve, reject) => {
    call(...given, (error, bytes, buffer) => error ? reject(error) : resolve({[count]: bytes, buffer}));
});
callbacks.exists[promised] = file => new Promise(resolve => callbacks.exists(file, resolve));
callbacks.read[promised] = withCount(callbacks.read, "bytesRead");
callbacks.write[promised] = withCount(callbacks.write, "bytesWritten");

module.exports = callbacks;
