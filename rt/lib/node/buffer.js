const {coded, unsupported} = require("internal/errors");
const {bytesOf} = require("internal/encodings");
const {Buffer, MAX_LENGTH, SHOWN_BYTES} = require("internal/buffer/class");

const MAX_STRING_LENGTH = 2 ** 29 - 24;

// In the form of a `DOMException`.
function invalidCharacter(message) {
    return Object.assign(coded(Error, 5, message), {name: "InvalidCharacterError"});
}

function btoa(data) {
    const text = `${data}`, bytes = Buffer.from(text, "latin1");
    if (bytes.toString("latin1") !== text) throw invalidCharacter("Invalid character");
    return bytes.toString("base64");
}

function atob(data) {
    let digits = `${data}`.replace(/[\t\n\f\r ]/g, "");
    if (digits.length % 4 === 0) digits = digits.replace(/==?$/, "");
    if (/[^A-Za-z0-9+/]/.test(digits)) throw invalidCharacter("Invalid character");
    if (digits.length % 4 === 1) throw invalidCharacter("The string to be decoded is not correctly encoded.");
    return Buffer.from(digits, "base64").toString("latin1");
}

const asBytes = data => data instanceof ArrayBuffer ? new Uint8Array(data) : bytesOf(data);

module.exports = {
    Buffer, atob, btoa,
    SlowBuffer: function SlowBuffer(size) { return Buffer.alloc(size); },
    isUtf8: data => $codec.isUtf8(asBytes(data)),
    isAscii: data => asBytes(data).every(byte => byte < 128),
    transcode() { throw unsupported("buffer.transcode"); },
    kMaxLength: MAX_LENGTH,
    kStringMaxLength: MAX_STRING_LENGTH,
    constants: {MAX_LENGTH, MAX_STRING_LENGTH},
    INSPECT_MAX_BYTES: SHOWN_BYTES,
};
