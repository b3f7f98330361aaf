// Decodes bytes that come in parts, and keeps those of an unfinished character for the next part.

const {unfinishedUtf8} = require("internal/encodings");

const NOTHING = new Uint8Array(0);

function unfinished(bytes, encoding) {
    switch (encoding) {
        case "utf8": return unfinishedUtf8(bytes);
        case "base64": case "base64url": return bytes.length % 3;
        case "utf16le": case "utf16be": {
            const odd = bytes.length % 2, high = bytes[bytes.length - odd - (encoding === "utf16le" ? 1 : 2)];
            // The first half of a pair waits for the second.
            return odd + (high >> 2 === 0x36 ? 2 : 0);
        }
        default: return 0;
    }
}

module.exports = class Decoder {
    #kept = NOTHING;

    constructor(encoding) {
        this.encoding = encoding;
    }

    // The bytes that can be decoded now, which are all if this part is the last.
    take(part, isLast) {
        let bytes = part;
        if (this.#kept.length > 0) {
            bytes = new Uint8Array(this.#kept.length + part.length);
            bytes.set(this.#kept);
            bytes.set(part, this.#kept.length);
        }
        const end = isLast ? bytes.length : bytes.length - unfinished(bytes, this.encoding);
        this.#kept = end === bytes.length ? NOTHING : new Uint8Array(bytes.subarray(end));
        return bytes.subarray(0, end);
    }

    write(part, isLast = false) {
        const bytes = this.take(part, isLast);
        return $codec.decodeBytes(bytes, this.encoding, 0, bytes.length);
    }

    end() {
        return this.write(NOTHING, true);
    }
};
