// The methods of `Buffer` that read and write numbers.

const {coded, checkInteger, checkNumber, invalidType, outOfRange} = require("internal/errors");

function checkRoom(bytes, offset, size) {
    "use speed";
    if (bytes[checkNumber(offset, "offset")] !== undefined && offset + size <= bytes.length) return;
    if (!Number.isInteger(offset)) throw outOfRange("offset", "an integer", offset);
    if (bytes.length >= size) throw outOfRange("offset", `>= 0 and <= ${bytes.length - size}`, offset);
    throw coded(RangeError, "ERR_BUFFER_OUT_OF_BOUNDS", "Attempt to access memory outside buffer bounds");
}

function readInteger(bytes, offset, size, isSigned, isLittle) {
    "use speed";
    checkRoom(bytes, offset, size);
    const step = isLittle ? -1 : 1;
    let at = isLittle ? offset + size - 1 : offset;
    let value = isSigned ? bytes[at] << 24 >> 24 : bytes[at];
    for (let left = size - 1; left > 0; left--) value = value * 256 + bytes[at += step];
    return value;
}

const LIMITS = [1, 2 ** 8, 2 ** 16, 2 ** 24, 2 ** 32, 2 ** 40, 2 ** 48];

function writeInteger(bytes, value, offset, size, isSigned, isLittle) {
    "use speed";
    const least = isSigned ? -LIMITS[size] / 2 : 0, most = least + LIMITS[size] - 1;
    value = +value;
    if (value < least || value > most) throw outOfRange("value", `>= ${least} and <= ${most}`, value);
    checkRoom(bytes, offset, size);
    let rest = Math.trunc(value);
    for (let index = 0; index < size; index++, rest = Math.floor(rest / 256)) {
        bytes[offset + (isLittle ? index : size - 1 - index)] = rest;
    }
    return offset + size;
}

// Typed arrays are little-endian on every target.
const scratch = new Uint8Array(8);

function readThrough(view, bytes, offset, isLittle) {
    "use speed";
    const size = view.BYTES_PER_ELEMENT;
    checkRoom(bytes, offset, size);
    for (let index = 0; index < size; index++) {
        scratch[index] = bytes[offset + (isLittle ? index : size - 1 - index)];
    }
    return view[0];
}

function writeThrough(view, bytes, value, offset, isLittle) {
    "use speed";
    const size = view.BYTES_PER_ELEMENT;
    checkRoom(bytes, offset, size);
    view[0] = value;
    for (let index = 0; index < size; index++) {
        bytes[offset + (isLittle ? index : size - 1 - index)] = scratch[index];
    }
    return offset + size;
}

function checkBigInt(value, isSigned) {
    if (typeof value !== "bigint") throw invalidType("value", "of type bigint", value);
    if (value === (isSigned ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value))) return value;
    throw outOfRange("value", isSigned ? ">= -(2n ** 63n) and < 2n ** 63n" : ">= 0n and < 2n ** 64n", value);
}

module.exports = function addNumberMethods(prototype) {
    function add(type, read, write) {
        for (const spelling of [type, type.replace("UInt", "Uint")]) {
            prototype["read" + spelling] = read;
            prototype["write" + spelling] = write;
        }
    }
    function addInteger(type, size, isSigned, isLittle) {
        add(type,
            function (offset = 0) { return readInteger(this, offset, size, isSigned, isLittle); },
            function (value, offset = 0) { return writeInteger(this, value, offset, size, isSigned, isLittle); });
    }
    function addThrough(type, View, isLittle, convert) {
        const view = new View(scratch.buffer);
        add(type,
            function (offset = 0) { return readThrough(view, this, offset, isLittle); },
            function (value, offset = 0) { return writeThrough(view, this, convert(value), offset, isLittle); });
    }
    const checkSize = size => checkInteger(size, "byteLength", 1, 6);
    addInteger("Int8", 1, true, true);
    addInteger("UInt8", 1, false, true);
    for (const order of ["LE", "BE"]) {
        const isLittle = order === "LE";
        addThrough("Float" + order, Float32Array, isLittle, value => +value);
        addThrough("Double" + order, Float64Array, isLittle, value => +value);
        for (const type of ["Int", "UInt"]) {
            const isSigned = type === "Int";
            addInteger(`${type}16${order}`, 2, isSigned, isLittle);
            addInteger(`${type}32${order}`, 4, isSigned, isLittle);
            addThrough(`Big${type}64${order}`, isSigned ? BigInt64Array : BigUint64Array, isLittle,
                value => checkBigInt(value, isSigned));
            add(type + order,
                function (offset, size) { return readInteger(this, offset, checkSize(size), isSigned, isLittle); },
                function (value, offset, size) {
                    return writeInteger(this, value, offset, checkSize(size), isSigned, isLittle);
                });
        }
    }
};
