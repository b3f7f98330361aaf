const {invalidType} = require("internal/errors");
const {checkEncoding, bytesOf} = require("internal/encodings");
const Decoder = require("internal/decoder");

const state = Symbol("decoder");

// It is no `class`, since older code calls it on an object of its own.
function StringDecoder(encoding) {
    this.encoding = checkEncoding(encoding);
    this[state] = new Decoder(this.encoding);
}

StringDecoder.prototype.write = function (part) {
    if (typeof part === "string") return part;
    if (ArrayBuffer.isView(part)) return this[state].write(bytesOf(part));
    throw invalidType("buf", "an instance of Buffer, TypedArray, or DataView", part);
};

StringDecoder.prototype.end = function (part) {
    return (part === undefined ? "" : this.write(part)) + this[state].end();
};

module.exports = {StringDecoder};
