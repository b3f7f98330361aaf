const {unsupported} = require("internal/errors");
const promises = require("readline/promises");

class Interface extends require("internal/lines") {
    question(query, options, callback = options) {
        if (typeof callback !== "function" || options?.signal?.aborted) return;
        const withdraw = this._ask(query, callback);
        options?.signal?.addEventListener("abort", withdraw, {once: true});
    }
}

Interface.prototype.question[Symbol.for("nodejs.util.promisify.custom")] = promises.Interface.prototype.question;

module.exports = {
    Interface, promises,
    createInterface: (...given) => new Interface(...given),
    emitKeypressEvents() { throw unsupported("readline.emitKeypressEvents"); },
    ...require("internal/cursor"),
};
