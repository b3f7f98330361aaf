const {aborted} = require("internal/errors");

class Interface extends require("internal/lines") {
    question(query, {signal} = {}) {
        return new Promise((resolve, reject) => {
            if (signal?.aborted) throw aborted(signal);
            const withdraw = this._ask(query, resolve);
            signal?.addEventListener("abort", () => (withdraw(), reject(aborted(signal))), {once: true});
        });
    }
}

module.exports = {Interface, createInterface: (...given) => new Interface(...given)};
