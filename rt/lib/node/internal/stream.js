// What readable and writable streams share: how they end.

const EventEmitter = require("events");

module.exports = class Stream extends EventEmitter {
    destroyed = false;
    closed = false;
    errored = null;

    // For a subclass to free what it holds.
    _destroy() {}

    destroy(error) {
        if (this.destroyed) return this;
        this.destroyed = true;
        this.errored = error ?? null;
        this._destroy();
        process.nextTick(() => {
            this.closed = true;
            if (error) this.emit("error", error);
            this.emit("close");
        });
        return this;
    }
};
