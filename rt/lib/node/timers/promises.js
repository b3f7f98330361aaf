const {aborted} = require("internal/errors");

// `start` sets a timer that calls its argument, and `stop` clears that.
function after(start, stop, value, {signal, ref = true} = {}) {
    return new Promise((resolve, reject) => {
        if (signal?.aborted) throw aborted(signal);
        const abort = () => (stop(timer), reject(aborted(signal)));
        const timer = start(() => (signal?.removeEventListener("abort", abort), resolve(value)));
        if (!ref) timer.unref();
        signal?.addEventListener("abort", abort, {once: true});
    });
}

const timeout = (delay, value, options) => after(done => setTimeout(done, delay), clearTimeout, value, options);
const immediate = (value, options) => after(setImmediate, clearImmediate, value, options);

async function* interval(delay, value, {signal, ref = true} = {}) {
    let due = 0, wake = null;
    const timer = setInterval(() => (due++, wake?.()), delay), abort = () => (clearInterval(timer), wake?.());
    if (!ref) timer.unref();
    signal?.addEventListener("abort", abort, {once: true});
    try {
        while (!signal?.aborted) {
            if (due === 0) await new Promise(resolve => wake = resolve);
            for (; due > 0; due--) yield value;
        }
        throw aborted(signal);
    } finally {
        clearInterval(timer);
        signal?.removeEventListener("abort", abort);
    }
}

module.exports = {
    setTimeout: timeout,
    setImmediate: immediate,
    setInterval: interval,
    scheduler: {wait: (delay, options) => timeout(delay, undefined, options), yield: () => immediate()},
};
