// `AbortController` and `AbortSignal`.

const {coded} = require("internal/errors");

// In the form of a `DOMException`.
const failure = (name, code, message) => Object.assign(coded(Error, code, message), {name});

let abort;

class AbortSignal {
    onabort = null;
    #isAborted = false;
    #reason;
    #listeners = new Set();

    static {
        abort = (signal, reason = failure("AbortError", 20, "This operation was aborted")) => {
            if (signal.#isAborted) return signal;
            signal.#isAborted = true;
            signal.#reason = reason;
            const event = {type: "abort", target: signal, currentTarget: signal};
            for (const listener of [signal.onabort, ...signal.#listeners]) {
                // As for any event, a listener's error is not the aborter's.
                try {
                    if (typeof listener === "function") listener.call(signal, event);
                    else listener?.handleEvent?.(event);
                } catch (error) {
                    process.nextTick(() => { throw error; });
                }
            }
            return signal;
        };
    }

    static abort(reason) {
        return abort(new AbortSignal(), reason);
    }

    static timeout(delay) {
        const signal = new AbortSignal();
        setTimeout(() => abort(signal, failure("TimeoutError", 23, "The operation was aborted due to timeout")), delay)
            .unref();
        return signal;
    }

    static any(signals) {
        const any = new AbortSignal();
        for (const signal of signals) {
            if (signal.aborted) abort(any, signal.reason);
            signal.addEventListener("abort", () => abort(any, signal.reason));
        }
        return any;
    }

    get aborted() { return this.#isAborted; }
    get reason() { return this.#reason; }

    throwIfAborted() {
        if (this.#isAborted) throw this.#reason;
    }

    addEventListener(type, listener) {
        if (type === "abort") this.#listeners.add(listener);
    }

    removeEventListener(type, listener) {
        if (type === "abort") this.#listeners.delete(listener);
    }
}

class AbortController {
    signal = new AbortSignal();

    abort(reason) {
        abort(this.signal, reason);
    }
}

module.exports = {AbortController, AbortSignal};
