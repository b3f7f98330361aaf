// A stream of bytes or text to be read, with the common part of Node's interface.

const {checkEncoding} = require("internal/encodings");
const {Buffer} = require("internal/buffer/class");
const Decoder = require("internal/decoder");
const Queue = require("internal/queue");
const Stream = require("internal/stream");

// A subclass has `_request()`, after which it calls `_receive` once, in a later task. It may have
// `_withdraw()`, which says whether it has taken that request back.
module.exports = class Readable extends Stream {
    // `null` until something reads or pauses.
    readableFlowing = null;
    readableEnded = false;
    readableLength = 0;
    #chunks = [];
    #decoder = null;
    #isRequested = false;
    // Whether a `read` has come back with nothing, or none has been tried.
    #isWanted = false;
    #isExhausted = false;
    #pipes = [];

    get readable() { return !this.readableEnded && !this.destroyed; }
    get readableEncoding() { return this.#decoder?.encoding ?? null; }

    _withdraw() {
        return false;
    }

    // `next` gives a chunk, or `null` at the end, or throws.
    _receive(next) {
        this.#isRequested = false;
        if (this.destroyed) return;
        let chunk;
        try {
            chunk = next();
        } catch (error) {
            this.destroy(error);
            return;
        }
        this.#isExhausted = chunk === null;
        this.#add(this.#decoder === null ? chunk : chunk === null ? this.#decoder.end() : this.#decoder.write(chunk));
        if (this.readableLength > 0 || this.#isExhausted) this.#announce();
        this.#flow();
    }

    #add(chunk) {
        if (chunk === null || chunk.length === 0) return;
        this.#chunks.push(chunk);
        this.readableLength += chunk.length;
    }

    #announce() {
        this.#isWanted = false;
        if (!this.readableEnded) this.emit("readable");
    }

    #flow() {
        while (this.readableFlowing && this.read() !== null);
        this.#request();
    }

    #request() {
        if (this.#isRequested || this.#isExhausted || this.destroyed) return;
        if (!this.readableFlowing && !this.#isWanted) return;
        this.#isRequested = true;
        this._request();
    }

    #take(size) {
        const chunks = this.#chunks;
        if (chunks[0].length < size) {
            chunks.splice(0, chunks.length, this.#decoder === null ? Buffer.concat(chunks) : chunks.join(""));
        }
        const [first] = chunks;
        if (first.length === size) chunks.shift();
        else chunks[0] = first.slice(size);
        this.readableLength -= size;
        return first.length === size ? first : first.slice(0, size);
    }

    read(size) {
        const held = this.readableLength;
        let count = size ?? (this.readableFlowing && held > 0 ? this.#chunks[0].length : held);
        if (count > held) count = this.#isExhausted ? held : 0;
        const chunk = count > 0 && !this.destroyed ? this.#take(count) : null;
        if (chunk === null || this.readableLength === 0) {
            this.#isWanted = !this.readableFlowing;
            this.#request();
        }
        if (this.#isExhausted && this.readableLength === 0) process.nextTick(() => this.#end());
        if (chunk !== null) this.emit("data", chunk);
        return chunk;
    }

    unshift(chunk) {
        const later = this.#chunks.splice(0);
        this.#add(this.#decoder === null ? Buffer.from(chunk) : chunk.toString(this.#decoder.encoding));
        this.#chunks.push(...later);
    }

    #end() {
        if (!this.readable || this.readableLength > 0) return;
        this.readableEnded = true;
        this.emit("end");
        this._afterEnd();
    }

    _afterEnd() {
        this.destroy();
    }

    setEncoding(encoding) {
        this.#decoder = new Decoder(checkEncoding(encoding));
        this.readableLength = 0;
        for (const chunk of this.#chunks.splice(0)) {
            this.#add(typeof chunk === "string" ? chunk : this.#decoder.write(chunk));
        }
        return this;
    }

    on(event, listener) {
        super.on(event, listener);
        if (event === "data" && this.readableFlowing !== false) this.resume();
        if (event === "readable" && this.listenerCount("readable") === 1) {
            this.readableFlowing = false;
            this.#isWanted = true;
            process.nextTick(() => this.readableLength > 0 || this.#isExhausted ? this.#announce() : this.#request());
        }
        return this;
    }

    addListener(event, listener) {
        return this.on(event, listener);
    }

    removeListener(event, listener) {
        super.removeListener(event, listener);
        if (event === "readable" && this.listenerCount("readable") === 0) this.readableFlowing = null;
        return this;
    }

    off(event, listener) {
        return this.removeListener(event, listener);
    }

    resume() {
        if (this.readableFlowing || this.listenerCount("readable") > 0) return this;
        this.readableFlowing = true;
        process.nextTick(() => {
            this.emit("resume");
            this.#flow();
        });
        return this;
    }

    pause() {
        this.#isWanted = false;
        if (this.#isRequested && this._withdraw()) this.#isRequested = false;
        if (this.readableFlowing === false) return this;
        this.readableFlowing = false;
        this.emit("pause");
        return this;
    }

    isPaused() {
        return this.readableFlowing === false;
    }

    pipe(target, options) {
        const write = chunk => {
            if (target.write(chunk) !== false) return;
            this.pause();
            target.once("drain", () => this.resume());
        };
        // Standard output and error are never ended.
        const end = () => options?.end === false || target.fd === 1 || target.fd === 2 || target.end?.();
        this.#pipes.push({target, write, end});
        this.on("data", write).on("end", end).resume();
        target.emit?.("pipe", this);
        return target;
    }

    unpipe(target) {
        this.#pipes = this.#pipes.filter(pipe => {
            if (target !== undefined && pipe.target !== target) return true;
            this.off("data", pipe.write).off("end", pipe.end);
            return false;
        });
        return this.#pipes.length === 0 ? this.pause() : this;
    }

    [Symbol.asyncIterator]() {
        const queue = new Queue(() => this.destroy(), () => this.resume());
        if (this.errored) queue.fail(this.errored);
        else if (!this.readable) queue.end();
        this.pause().on("data", chunk => (this.pause(), queue.push(chunk)));
        this.on("error", error => queue.fail(error)).on("end", () => queue.end()).on("close", () => queue.end());
        return queue;
    }

    async toArray() {
        const chunks = [];
        for await (const chunk of this) chunks.push(chunk);
        return chunks;
    }
};
