// The names of encodings, and the forms that bytes come in.

const {coded} = require("internal/errors");

// The spelling that `$codec` takes, or undefined for an unknown name.
function findEncoding(name) {
    if (name === undefined || name === null || name === "utf8") return "utf8";
    const lower = String(name).toLowerCase();
    switch (lower) {
        case "": case "utf8": case "utf-8": return "utf8";
        case "utf16le": case "utf-16le": case "ucs2": case "ucs-2": return "utf16le";
        case "latin1": case "binary": return "latin1";
        case "ascii": case "hex": case "base64": case "base64url": return lower;
        default: return undefined;
    }
}

function checkEncoding(name) {
    const encoding = findEncoding(name);
    if (encoding === undefined) throw coded(TypeError, "ERR_UNKNOWN_ENCODING", `Unknown encoding: ${name}`);
    return encoding;
}

// A `Uint8Array` over the memory of any view.
function bytesOf(view) {
    return view instanceof Uint8Array ? view : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

// How many bytes at the end are the start of a UTF-8 character.
function unfinishedUtf8(bytes) {
    for (let count = 1; count <= 3 && count <= bytes.length; count++) {
        const byte = bytes[bytes.length - count];
        if (byte >> 6 === 2) continue;
        const needed = byte >= 0xf8 ? 1 : byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;
        return needed > count ? count : 0;
    }
    return 0;
}

module.exports = {findEncoding, checkEncoding, bytesOf, unfinishedUtf8};
