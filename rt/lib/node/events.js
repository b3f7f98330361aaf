// `EventEmitter`. It is no `class`, since older code calls it on an object of its own.

const {coded, aborted, checkFunction, invalidType, outOfRange} = require("internal/errors");

const errorMonitor = Symbol("events.errorMonitor");
const rejectionHandler = Symbol.for("nodejs.rejection");

function EventEmitter(options) {
    // An event has a function, or a list of several. A list is replaced and never changed.
    if (this._events === undefined || this._events === Object.getPrototypeOf(this)._events) {
        this._events = Object.create(null);
        this._eventsCount = 0;
    }
    this._maxListeners ??= undefined;
    if (options?.captureRejections ?? EventEmitter.captureRejections) capturing.add(this);
}

const capturing = new WeakSet();

function entriesOf(emitter, event) {
    const found = emitter._events?.[event];
    return found === undefined ? [] : typeof found === "function" ? [found] : found;
}

function store(emitter, event, entries) {
    const events = emitter._events;
    if (events[event] === undefined) emitter._eventsCount++;
    if (entries.length === 0) {
        emitter._eventsCount--;
        delete events[event];
    } else {
        events[event] = entries.length === 1 ? entries[0] : entries;
    }
}

const unwrap = entry => entry.listener ?? entry;

function add(emitter, event, entry, isFirst) {
    checkFunction(entry, "listener");
    if (emitter._events === undefined) {
        emitter._events = Object.create(null);
        emitter._eventsCount = 0;
    }
    if (emitter._events.newListener !== undefined) emitter.emit("newListener", event, unwrap(entry));
    const others = entriesOf(emitter, event);
    store(emitter, event, isFirst ? [entry, ...others] : [...others, entry]);
    return emitter;
}

function onlyOnce(emitter, event, listener) {
    checkFunction(listener, "listener");
    let hasRun = false;
    const entry = (...values) => {
        if (hasRun) return undefined;
        hasRun = true;
        emitter.removeListener(event, entry);
        return listener.apply(emitter, values);
    };
    entry.listener = listener;
    return entry;
}

function unhandled(reason) {
    if (reason instanceof Error) return reason;
    const shown = typeof reason === "string" ? `'${reason}'` : String(reason);
    const error = coded(Error, "ERR_UNHANDLED_ERROR", `Unhandled error. (${shown})`);
    error.context = reason;
    return error;
}

function watchResult(emitter, result, event, values) {
    if (typeof result?.then !== "function" || event === "error" || !capturing.has(emitter)) return;
    result.then(undefined, error => process.nextTick(() => {
        if (emitter[rejectionHandler]) emitter[rejectionHandler](error, event, ...values);
        else emitter.emit("error", error);
    }));
}

Object.assign(EventEmitter.prototype, {
    _events: undefined,
    _eventsCount: 0,
    _maxListeners: undefined,

    setMaxListeners(count) {
        if (typeof count !== "number") throw invalidType("setMaxListeners", "of type number", count);
        if (!(count >= 0)) throw outOfRange("setMaxListeners", ">= 0", count);
        this._maxListeners = count;
        return this;
    },

    getMaxListeners() {
        return this._maxListeners ?? EventEmitter.defaultMaxListeners;
    },

    emit(event, ...values) {
        "use speed";
        if (event === "error" && this._events?.[errorMonitor] !== undefined) {
            this.emit(errorMonitor, ...values);
        }
        const found = this._events?.[event];
        if (found === undefined) {
            if (event === "error") throw unhandled(values[0]);
            return false;
        }
        if (typeof found === "function") {
            const result = found.apply(this, values);
            if (result !== undefined) watchResult(this, result, event, values);
        } else {
            for (const entry of found) watchResult(this, entry.apply(this, values), event, values);
        }
        return true;
    },

    addListener(event, listener) {
        return add(this, event, listener, false);
    },

    prependListener(event, listener) {
        return add(this, event, listener, true);
    },

    once(event, listener) {
        return this.on(event, onlyOnce(this, event, listener));
    },

    prependOnceListener(event, listener) {
        return this.prependListener(event, onlyOnce(this, event, listener));
    },

    removeListener(event, listener) {
        checkFunction(listener, "listener");
        const entries = entriesOf(this, event);
        const index = entries.findLastIndex(entry => entry === listener || entry.listener === listener);
        if (index < 0) return this;
        store(this, event, entries.toSpliced(index, 1));
        if (this._events.removeListener !== undefined) {
            this.emit("removeListener", event, unwrap(entries[index]));
        }
        return this;
    },

    removeAllListeners(...given) {
        // Those of `removeListener` go last, so that they hear of the others.
        const others = () => this.eventNames().filter(event => event !== "removeListener");
        for (const event of given.length > 0 ? [given[0]] : [...others(), "removeListener"]) {
            for (const entry of entriesOf(this, event).toReversed()) this.removeListener(event, entry);
        }
        return this;
    },

    listeners(event) {
        return entriesOf(this, event).map(unwrap);
    },

    rawListeners(event) {
        return entriesOf(this, event).slice();
    },

    listenerCount(event, listener) {
        const entries = entriesOf(this, event);
        if (listener === undefined || listener === null) return entries.length;
        return entries.filter(entry => entry === listener || entry.listener === listener).length;
    },

    eventNames() {
        return this._events === undefined ? [] : Reflect.ownKeys(this._events);
    },
});

EventEmitter.prototype.on = EventEmitter.prototype.addListener;
EventEmitter.prototype.off = EventEmitter.prototype.removeListener;

// Adds each `[event, listener]`, and calls `fail` on an error or an abort. Gives what undoes that.
function watch(emitter, listeners, signal, fail) {
    if (listeners[0][0] !== "error") listeners.push(["error", fail]);
    const abort = () => fail(aborted(signal));
    for (const [event, listener] of listeners) emitter.on(event, listener);
    signal?.addEventListener("abort", abort);
    return () => {
        for (const [event, listener] of listeners) emitter.removeListener(event, listener);
        signal?.removeEventListener("abort", abort);
    };
}

function once(emitter, event, {signal} = {}) {
    return new Promise((resolve, reject) => {
        if (signal?.aborted) throw aborted(signal);
        const stop = watch(emitter, [[event, (...values) => (stop(), resolve(values))]], signal,
            error => (stop(), reject(error)));
    });
}

function on(emitter, event, {signal, close = []} = {}) {
    if (signal?.aborted) throw aborted(signal);
    const queue = new (require("internal/queue"))(() => stop());
    const listeners = [[event, (...values) => queue.push(values)]];
    for (const last of close) listeners.push([last, () => queue.end()]);
    const stop = watch(emitter, listeners, signal, error => queue.fail(error));
    return queue;
}

module.exports = Object.assign(EventEmitter, {
    EventEmitter, once, on, errorMonitor,
    captureRejectionSymbol: rejectionHandler,
    captureRejections: false,
    defaultMaxListeners: 10,
    getEventListeners: (emitter, event) => emitter.listeners(event),
    getMaxListeners: emitter => emitter.getMaxListeners(),
    listenerCount: (emitter, event) => emitter.listenerCount(event),
    setMaxListeners(count = EventEmitter.defaultMaxListeners, ...emitters) {
        if (emitters.length === 0) EventEmitter.defaultMaxListeners = count;
        for (const emitter of emitters) emitter.setMaxListeners?.(count);
    },
});
