// `Buffer`. It can be called without `new`, so its instances are made by the class `Bytes`.

const {coded, checkArray, checkInteger, checkNumber, invalidType, invalidValue, outOfRange} = require("internal/errors");
const {findEncoding, checkEncoding, bytesOf, unfinishedUtf8} = require("internal/encodings");

const MAX_LENGTH = 2 ** 32 - 1;
const SHOWN_BYTES = 50;

function checkBytes(value, name) {
    if (value instanceof Uint8Array) return value;
    throw invalidType(name, "an instance of Buffer or Uint8Array", value);
}

const clamp = (value, most) => Math.min(Math.max(Math.trunc(value) || 0, 0), most);

const encode = (text, encoding) => $codec.encodeText(text, checkEncoding(encoding), Bytes);

function search(bytes, wanted, start, encoding, isLast) {
    if (typeof start === "string") [start, encoding] = [undefined, start];
    if (typeof wanted === "number") wanted = Uint8Array.of(wanted);
    else if (typeof wanted === "string") wanted = encode(wanted, encoding);
    else if (!(wanted instanceof Uint8Array)) {
        throw invalidType("value", "one of type number or string or an instance of Buffer or Uint8Array", wanted);
    }
    start = Math.trunc(start);
    if (Number.isNaN(start)) start = isLast ? bytes.length : 0;
    if (start < 0) start += bytes.length;
    if (isLast && start < 0 && wanted.length > 0) return -1;
    start = clamp(start, bytes.length);
    if (isLast) return $codec.findBytes(bytes.subarray(0, start + wanted.length), wanted, true);
    const found = $codec.findBytes(bytes.subarray(start), wanted, false);
    return found < 0 ? -1 : start + found;
}

function swap(bytes, size) {
    if (bytes.length % size !== 0) {
        throw coded(RangeError, "ERR_INVALID_BUFFER_SIZE", `Buffer size must be a multiple of ${size * 8}-bits`);
    }
    for (let start = 0; start < bytes.length; start += size) bytes.subarray(start, start + size).reverse();
    return bytes;
}

function Buffer(value, encodingOrOffset, length) {
    return typeof value === "number" ? Buffer.alloc(value) : Buffer.from(value, encodingOrOffset, length);
}

class Bytes extends Uint8Array {}

Buffer.prototype = Bytes.prototype;
Object.defineProperty(Buffer.prototype, "constructor", {value: Buffer});
Object.setPrototypeOf(Buffer, Uint8Array);
Object.defineProperty(Buffer, Symbol.species, {value: Bytes, configurable: true});

function fromMemory(memory, offset, length) {
    const outside = name => coded(RangeError, "ERR_BUFFER_OUT_OF_BOUNDS", `"${name}" is outside of buffer bounds`);
    offset = Math.trunc(offset) || 0;
    if (offset > memory.byteLength) throw outside("offset");
    length = length === undefined ? memory.byteLength - offset : clamp(length, Infinity);
    if (offset + length > memory.byteLength) throw outside("length");
    return new Bytes(memory, offset, length);
}

Object.assign(Buffer, {
    poolSize: 8192,

    from(value, encodingOrOffset, length) {
        if (typeof value === "string") {
            return encode(value, typeof encodingOrOffset === "string" ? encodingOrOffset : "utf8");
        }
        if (typeof value === "object" && value !== null) {
            if (value instanceof ArrayBuffer) return fromMemory(value, encodingOrOffset, length);
            const inner = value.valueOf?.();
            if (inner !== value && (typeof inner === "string" || typeof inner === "object" && inner !== null)) {
                return Buffer.from(inner, encodingOrOffset, length);
            }
            if (value.length !== undefined) return new Bytes(typeof value.length === "number" ? value : 0);
            if (value.type === "Buffer" && Array.isArray(value.data)) return new Bytes(value.data);
            const text = value[Symbol.toPrimitive]?.("string");
            if (typeof text === "string") return Buffer.from(text, encodingOrOffset);
        }
        const {message} = invalidType("", "of type string or an instance of Buffer, ArrayBuffer, or Array "
            + "or an Array-like Object", value);
        throw coded(TypeError, "ERR_INVALID_ARG_TYPE", message.replace('""', "first"));
    },

    of: (...items) => new Bytes(items),

    alloc(size, filler, encoding) {
        if (!(checkNumber(size, "size") >= 0 && size <= MAX_LENGTH)) {
            throw outOfRange("size", `>= 0 && <= ${MAX_LENGTH + 1}`, size);
        }
        const bytes = new Bytes(size);
        return filler === undefined ? bytes : bytes.fill(filler, 0, bytes.length, encoding);
    },

    allocUnsafe: size => Buffer.alloc(size),
    allocUnsafeSlow: size => Buffer.alloc(size),
    isBuffer: value => value instanceof Bytes,
    isEncoding: name => typeof name === "string" && name !== "" && findEncoding(name) !== undefined,
    compare: (left, right) => $codec.compareBytes(checkBytes(left, "buf1"), checkBytes(right, "buf2")),

    copyBytesFrom(view, offset = 0, length = Infinity) {
        return new Bytes(bytesOf(view.subarray(offset, offset + length)));
    },

    byteLength(value, encoding) {
        if (typeof value === "string") {
            encoding = findEncoding(encoding) ?? "utf8";
            return encoding === "utf8" ? $codec.utf8Length(value) : encode(value, encoding).length;
        }
        if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value.byteLength;
        throw invalidType("string", "of type string or an instance of Buffer or ArrayBuffer", value);
    },

    concat(list, length) {
        let total = 0;
        checkArray(list, "list").forEach((part, index) => total += checkBytes(part, `list[${index}]`).length);
        if (list.length === 0) return new Bytes(0);
        const whole = new Bytes(length === undefined ? total : checkInteger(length, "length", 0, MAX_LENGTH));
        let filled = 0;
        for (const part of list) filled += whole.copy.call(part, whole, filled);
        return whole;
    },
});

Object.assign(Buffer.prototype, {
    toString(encoding, start, end) {
        end = end === undefined ? this.length : clamp(end, this.length);
        return $codec.decodeBytes(this, checkEncoding(encoding), clamp(start, end), end);
    },

    toJSON() {
        return {type: "Buffer", data: Array.from(this)};
    },

    inspect() {
        const shown = Array.from(this.subarray(0, SHOWN_BYTES), byte => byte.toString(16).padStart(2, "0"));
        const more = this.length - SHOWN_BYTES;
        if (more > 0) shown.push(`... ${more} more byte${more > 1 ? "s" : ""}`);
        return `<Buffer ${shown.join(" ")}>`;
    },

    slice(start, end) {
        return this.subarray(start, end);
    },

    equals(other) {
        return $codec.compareBytes(this, checkBytes(other, "otherBuffer")) === 0;
    },

    compare(target, targetStart = 0, targetEnd = target?.length, start = 0, end = this.length) {
        checkBytes(target, "target");
        const part = (bytes, name, from, to) => bytes.subarray(checkInteger(from, name + "Start", 0, MAX_LENGTH),
            checkInteger(to, name + "End", 0, bytes.length));
        return $codec.compareBytes(part(this, "source", start, end), part(target, "target", targetStart, targetEnd));
    },

    copy(target, targetStart = 0, start = 0, end = this.length) {
        checkBytes(target, "target");
        start = Math.floor(start) || 0;
        if (targetStart < 0) throw outOfRange("targetStart", ">= 0", targetStart);
        if (start < 0 || start > this.length) throw outOfRange("sourceStart", `>= 0 && <= ${this.length}`, start);
        if (end < 0) throw outOfRange("sourceEnd", ">= 0", end);
        targetStart = clamp(targetStart, target.length);
        const count = clamp(clamp(end, this.length) - start, target.length - targetStart);
        target.set(count === this.length ? this : this.subarray(start, start + count), targetStart);
        return count;
    },

    fill(value, start, end, encoding) {
        if (typeof value === "string" && typeof start === "string") [start, end, encoding] = [0, undefined, start];
        if (typeof value === "string" && typeof end === "string") [end, encoding] = [undefined, end];
        const part = this.subarray(start === undefined ? 0 : checkInteger(start, "offset", 0, MAX_LENGTH),
            end === undefined ? this.length : checkInteger(end, "end", 0, this.length));
        const pattern = ArrayBuffer.isView(value) ? bytesOf(value)
            : typeof value === "string" && value !== "" ? encode(value, encoding) : Uint8Array.of(value);
        if (pattern.length === 0 && part.length > 0) throw invalidValue("value", value);
        for (let filled = this.copy.call(pattern, part); filled < part.length; filled *= 2) {
            part.copyWithin(filled, 0, filled);
        }
        return this;
    },

    // No character is written in part.
    write(text, offset, length, encoding) {
        if (typeof text !== "string") throw coded(TypeError, "ERR_INVALID_ARG_TYPE", "argument must be a string");
        if (typeof offset === "string" && length === undefined) [offset, encoding] = [0, offset];
        if (typeof length === "string") [length, encoding] = [undefined, length];
        offset = offset === undefined ? 0 : checkInteger(offset, "offset", 0, this.length);
        length = length === undefined ? this.length : checkInteger(length, "length", 0, this.length);
        const bytes = encode(text, encoding).subarray(0, Math.min(length, this.length - offset));
        const name = findEncoding(encoding);
        const cut = name === "utf8" ? unfinishedUtf8(bytes) : name === "utf16le" ? bytes.length % 2 : 0;
        return bytes.copy(this, offset, 0, bytes.length - cut);
    },

    indexOf(wanted, start, encoding) {
        return search(this, wanted, start, encoding, false);
    },

    lastIndexOf(wanted, start, encoding) {
        return search(this, wanted, start, encoding, true);
    },

    includes(wanted, start, encoding) {
        return search(this, wanted, start, encoding, false) >= 0;
    },

    swap16() { return swap(this, 2); },
    swap32() { return swap(this, 4); },
    swap64() { return swap(this, 8); },
});

Buffer.prototype.toLocaleString = Buffer.prototype.toString;
Buffer.prototype[Symbol.for("nodejs.util.inspect.custom")] = Buffer.prototype.inspect;
require("internal/buffer/numbers")(Buffer.prototype);

module.exports = {Buffer, Bytes, MAX_LENGTH, SHOWN_BYTES};
