// `process.on`, and warnings.

const {invalidType} = require("internal/errors");
const {addMembers} = require("internal/process/members");

require("internal/process/emitter")(process);

$events.listenToProcess((event, first, ...others) => {
    if (event !== "uncaughtException") return process.emit(event, first, ...others);
    process.emit("uncaughtExceptionMonitor", first, event);
    return process.emit(event, first, event);
});

function emitWarning(warning, type, code) {
    const options = typeof type === "object" && type !== null ? type : {type, code};
    if (typeof warning === "string") {
        warning = new Error(warning);
        warning.name = typeof options.type === "string" ? options.type : "Warning";
        if (typeof options.code === "string") warning.code = options.code;
        if (typeof options.detail === "string") warning.detail = options.detail;
    } else if (!(warning instanceof Error)) {
        throw invalidType("warning", "of type string or an instance of Error", warning);
    }
    if (warning.name === "DeprecationWarning" && process.noDeprecation) return;
    process.nextTick(() => process.emit("warning", warning));
}

addMembers(process, {emitWarning});

process.on("warning", ({name, message, code, detail}) => {
    if (process.env.NODE_NO_WARNINGS === "1") return;
    process.stderr.write(`${code ? `[${code}] ` : ""}${name}: ${message}\n${detail ? detail + "\n" : ""}`);
});
