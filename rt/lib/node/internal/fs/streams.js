// What `createReadStream` and `createWriteStream` give.

const {coded, checkInteger, outOfRange} = require("internal/errors");
const {Buffer, Bytes} = require("internal/buffer/class");
const {whenReadable, cancel, isInput} = require("internal/input");
const {pathOf, descriptorOf, optionsOf, dataOf} = require("internal/fs/arguments");
const {openSync, readSync, writeSync} = require("internal/fs/contents");
const Readable = require("internal/readable");
const Stream = require("internal/stream");

// Opens the stream's file at once, and tells its listeners later.
function open(stream, file, options, usualFlags) {
    stream.pending = true;
    if (options.fd !== undefined && options.fd !== null) {
        stream.fd = descriptorOf(options.fd.fd ?? options.fd);
        stream.pending = false;
        return;
    }
    stream.path = pathOf(file);
    stream.fd = null;
    try {
        stream.fd = openSync(stream.path, options.flags ?? usualFlags, options.mode);
    } catch (error) {
        if (error.syscall === undefined) throw error;
        $events.postEvent(() => stream.destroy(error));
        return;
    }
    const {fd} = stream;
    $events.postEvent(() => {
        stream.pending = false;
        stream.emit("open", fd);
        stream.emit("ready");
    });
}

// `fd` may be a `FileHandle`, which has to know.
function close(stream, {fd}) {
    if (stream.fd === null) return;
    if (typeof fd?.close === "function") fd.close();
    else $files.closeFile(stream.fd);
    stream.fd = null;
}

const positionIn = (value, name) => value === undefined ? null : checkInteger(value, name, 0);

class ReadStream extends Readable {
    bytesRead = 0;
    #options;
    #start;
    #limit;
    #isInput;
    #read = () => this._receive(() => this.#next());

    constructor(file, given) {
        super();
        const options = this.#options = optionsOf(given), {start, end = Infinity} = options;
        this.#start = positionIn(start, "start");
        if (end !== Infinity && this.#start > positionIn(end, "end")) {
            throw outOfRange("start", `<= "end" (here: ${end})`, start);
        }
        this.#limit = end + 1 - this.#start;
        this.readableHighWaterMark = checkInteger(options.highWaterMark ?? 1 << 16, "options.highWaterMark", 1);
        if (options.encoding) this.setEncoding(options.encoding);
        open(this, file, options, "r");
        this.#isInput = isInput(this.path ?? this.fd);
    }

    #next() {
        const chunk = new Bytes(Math.min(this.readableHighWaterMark, this.#limit - this.bytesRead));
        const position = this.#start === null ? null : this.#start + this.bytesRead;
        const count = readSync(this.fd, chunk, 0, chunk.length, position);
        this.bytesRead += count;
        return count === 0 ? null : count === chunk.length ? chunk : new Bytes(chunk.subarray(0, count));
    }

    _request() {
        if (this.#isInput) whenReadable(this.#read);
        else $events.postEvent(this.#read);
    }

    _withdraw() {
        if (this.#isInput) cancel(this.#read);
        return this.#isInput;
    }

    _afterEnd() {
        if (this.#options.autoClose !== false) this.destroy();
    }

    _destroy() {
        this._withdraw();
        close(this, this.#options);
    }

    close(callback) {
        if (callback) this.once("close", callback);
        this.destroy();
    }
}

// Writes are gathered until there are so many bytes, or the present task ends.
const BATCH = 1 << 16;

// It takes any amount at once, so `write` never asks for a pause.
class WriteStream extends Stream {
    bytesWritten = 0;
    writableEnded = false;
    writableFinished = false;
    writableLength = 0;
    #options;
    #start;
    #encoding;
    #waiting = [];
    #callbacks = [];
    #failure = null;
    #isScheduled = false;

    constructor(file, given) {
        super();
        const options = this.#options = optionsOf(given);
        this.#start = positionIn(options.start, "start");
        this.#encoding = options.encoding;
        open(this, file, options, "w");
    }

    get writable() { return !this.writableEnded && !this.destroyed; }

    write(data, encoding, callback) {
        if (typeof encoding === "function") [encoding, callback] = [undefined, encoding];
        const bytes = dataOf(data, encoding ?? this.#encoding, "chunk");
        if (!this.writable) {
            const error = this.writableEnded ? coded(Error, "ERR_STREAM_WRITE_AFTER_END", "write after end")
                : coded(Error, "ERR_STREAM_DESTROYED", "Cannot call write after a stream was destroyed");
            if (callback) process.nextTick(callback, error);
            this.destroy(error);
            return false;
        }
        this.#waiting.push(bytes);
        if (callback) this.#callbacks.push(callback);
        if ((this.writableLength += bytes.length) >= BATCH) this.#flush();
        this.#schedule();
        return true;
    }

    #flush() {
        const bytes = Buffer.concat(this.#waiting.splice(0));
        this.writableLength = 0;
        if (this.fd === null || this.#failure !== null || bytes.length === 0) return;
        try {
            const position = this.#start === null ? null : this.#start + this.bytesWritten;
            this.bytesWritten += writeSync(this.fd, bytes, 0, bytes.length, position);
        } catch (error) {
            this.#failure = error;
        }
    }

    #schedule() {
        if (this.#isScheduled) return;
        this.#isScheduled = true;
        $events.postEvent(() => {
            this.#isScheduled = false;
            this.#flush();
            if (this.#failure !== null) this.destroy(this.#failure);
            for (const callback of this.#callbacks.splice(0)) callback(this.errored);
            if (!this.writableEnded || this.#isScheduled || this.destroyed || this.writableFinished) return;
            this.writableFinished = true;
            this.emit("finish");
            if (this.#options.autoClose !== false) this.destroy();
        });
    }

    end(...given) {
        const callback = typeof given.at(-1) === "function" ? given.pop() : undefined;
        if (given[0] !== undefined && given[0] !== null) this.write(...given);
        if (callback) this.#callbacks.push(callback);
        this.writableEnded = true;
        this.#schedule();
        return this;
    }

    close(callback) {
        if (callback && this.closed) process.nextTick(callback);
        else if (callback) this.once("close", callback);
        this.once("finish", () => this.destroy()).end();
    }

    setDefaultEncoding(encoding) {
        this.#encoding = encoding;
        return this;
    }

    // Writes are gathered anyway.
    cork() {}
    uncork() {}

    _destroy() {
        this.#flush();
        close(this, this.#options);
    }
}

module.exports = {ReadStream, WriteStream};
