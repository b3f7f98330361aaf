// The codes that style text on a terminal.

const {checkString, invalidValue} = require("internal/errors");

// The code that turns each style on, and the one that turns it off.
const colors = {
    __proto__: null,
    reset: [0, 0], bold: [1, 22], dim: [2, 22], italic: [3, 23], underline: [4, 24], blink: [5, 25],
    inverse: [7, 27], hidden: [8, 28], strikethrough: [9, 29], doubleunderline: [21, 24], framed: [51, 54],
    overlined: [53, 55],
};

["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"].forEach((hue, index) => {
    for (const [name, code] of [[hue, 30 + index], [index === 0 ? "gray" : hue + "Bright", 90 + index]]) {
        colors[name] = [code, 39];
        colors[`bg${name[0].toUpperCase()}${name.slice(1)}`] = [code + 10, 49];
    }
});

for (const [alias, name] of Object.entries({
    grey: "gray", blackBright: "gray", bgGrey: "bgGray", bgBlackBright: "bgGray", faint: "dim", conceal: "hidden",
    crossedout: "strikethrough", crossedOut: "strikethrough", strikeThrough: "strikethrough",
    swapColors: "inverse", swapcolors: "inverse", doubleUnderline: "doubleunderline",
})) {
    Object.defineProperty(colors, alias, {value: colors[name], writable: true, configurable: true});
}

// The runtime has these built in, so they cannot be changed.
const styles = Object.freeze({
    special: "cyan", number: "yellow", bigint: "yellow", boolean: "yellow", undefined: "grey", null: "bold",
    string: "green", symbol: "green", date: "magenta", regexp: "red", module: "underline",
});

function styleText(format, text, {stream, validateStream = true} = {}) {
    checkString(text, "text");
    const styled = [format].flat().filter(name => name !== "none").reduceRight((inner, name) => {
        const codes = colors[name];
        if (!codes) throw invalidValue("format", name, `must be one of: '${Object.keys(colors).join("', '")}'`);
        return `\x1b[${codes[0]}m${inner}\x1b[${codes[1]}m`;
    }, text);
    return stream && validateStream && !stream.isTTY ? text : styled;
}

// A control sequence, a command to the system up to its terminator, or a short escape.
const ESCAPE = /(?:\x1b\[|\x9b)[0-?]*[ -\/]*[@-~]|\x1b\][^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)|\x1b[ -\/]*[0-~]/g;

function stripVTControlCharacters(text) {
    return checkString(text, "str").replace(ESCAPE, "");
}

module.exports = {colors, styles, styleText, stripVTControlCharacters};
