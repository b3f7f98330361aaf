// `TextEncoder` and `TextDecoder`.

const {coded, checkString, invalidType} = require("internal/errors");
const {bytesOf, unfinishedUtf8} = require("internal/encodings");
const Decoder = require("internal/decoder");

class TextEncoder {
    get encoding() { return "utf-8"; }
    get [Symbol.toStringTag]() { return "TextEncoder"; }

    encode(text = "") {
        return $codec.encodeText(`${text}`, "utf8", Uint8Array);
    }

    encodeInto(text, target) {
        checkString(text, "src");
        if (!(target instanceof Uint8Array)) throw invalidType("dest", "an instance of Uint8Array", target);
        const bytes = this.encode(text.slice(0, target.length + 1)).subarray(0, target.length);
        const written = bytes.length - unfinishedUtf8(bytes);
        target.set(bytes.subarray(0, written));
        return {read: $codec.decodeBytes(bytes, "utf8", 0, written).length, written};
    }
}

function encodingCalled(label) {
    switch (label.trim().toLowerCase()) {
        case "utf-8": case "utf8": case "unicode-1-1-utf-8": return "utf-8";
        case "utf-16": case "utf-16le": case "ucs-2": case "unicode": return "utf-16le";
        case "utf-16be": return "utf-16be";
        case "ascii": case "us-ascii": case "latin1": case "l1": case "iso-8859-1": case "iso8859-1":
        case "cp1252": case "windows-1252": return "windows-1252";
    }
    throw coded(RangeError, "ERR_ENCODING_NOT_SUPPORTED", `The "${label}" encoding is not supported`);
}

// Where Windows-1252 differs from Latin-1: from 0x80 on.
const HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function fromWindows1252(bytes) {
    "use speed";
    let text = "";
    for (const byte of bytes) text += HIGH[byte - 0x80] ?? String.fromCharCode(byte);
    return text;
}

class TextDecoder {
    #encoding;
    #isFatal;
    #keepsMark;
    #decoder;
    #hasBegun = false;

    constructor(label = "utf-8", options = {}) {
        this.#encoding = encodingCalled(`${label}`);
        this.#isFatal = Boolean(options?.fatal);
        this.#keepsMark = Boolean(options?.ignoreBOM);
        this.#decoder = new Decoder(this.#encoding === "utf-8" ? "utf8" : this.#encoding.replace("-", ""));
    }

    get encoding() { return this.#encoding; }
    get fatal() { return this.#isFatal; }
    get ignoreBOM() { return this.#keepsMark; }
    get [Symbol.toStringTag]() { return "TextDecoder"; }

    decode(input = new Uint8Array(0), options = {}) {
        if (input instanceof ArrayBuffer) input = new Uint8Array(input);
        if (!ArrayBuffer.isView(input)) {
            throw invalidType("input", "an instance of ArrayBuffer or ArrayBufferView", input);
        }
        if (this.#encoding === "windows-1252") return fromWindows1252(bytesOf(input));
        const isLast = !options?.stream, bytes = this.#decoder.take(bytesOf(input), isLast);
        const text = this.#encoding === "utf-8" ? this.#fromUtf8(bytes) : this.#fromUtf16(bytes);
        const dropsMark = !this.#hasBegun && !this.#keepsMark && text[0] === "\ufeff";
        this.#hasBegun = !isLast && (this.#hasBegun || text !== "");
        return dropsMark ? text.slice(1) : text;
    }

    #fromUtf8(bytes) {
        if (this.#isFatal && !$codec.isUtf8(bytes)) throw this.#invalid();
        return $codec.decodeBytes(bytes, "utf8", 0, bytes.length);
    }

    #fromUtf16(bytes) {
        const little = this.#encoding === "utf-16le" ? bytes : bytes.map((_, index) => bytes[index ^ 1]);
        let text = $codec.decodeBytes(little, "utf16le", 0, little.length);
        // An odd byte after half a pair is one fault with it.
        if (bytes.length % 2 === 1 && text.charCodeAt(text.length - 1) >> 10 !== 0x36) text += "\ud800";
        if (this.#isFatal && !text.isWellFormed()) throw this.#invalid();
        return text.toWellFormed();
    }

    #invalid() {
        const message = `The encoded data was not valid for encoding ${this.#encoding}`;
        return coded(TypeError, "ERR_ENCODING_INVALID_ENCODED_DATA", message);
    }
}

module.exports = {TextEncoder, TextDecoder};
