// The names and numbers of signals.

const {coded} = require("internal/errors");

const numbers = $system.signalNumbers();

function signalNumber(signal) {
    const number = typeof signal === "string" && Object.hasOwn(numbers, signal) ? numbers[signal] : signal;
    if (number === (number | 0)) return number;
    throw coded(TypeError, "ERR_UNKNOWN_SIGNAL", `Unknown signal: ${signal}`);
}

const signalName = number => Object.keys(numbers).find(name => numbers[name] === number) ?? null;

module.exports = {signalNumber, signalName};
