// What the functions of `fs` take.

const {checkInteger, invalidType, invalidValue} = require("internal/errors");
const {findEncoding, checkEncoding, bytesOf} = require("internal/encodings");
const {isUrl, pathOfUrl} = require("internal/url/file");

// The flags have Linux's numbers on every system.
const constants = {
    F_OK: 0, R_OK: 4, W_OK: 2, X_OK: 1,
    O_RDONLY: 0, O_WRONLY: 1, O_RDWR: 2, O_CREAT: 0o100, O_EXCL: 0o200, O_TRUNC: 0o1000, O_APPEND: 0o2000,
    O_NONBLOCK: 0o4000, O_DIRECTORY: 0o200000, O_NOFOLLOW: 0o400000, O_SYNC: 0o4010000,
    S_IFMT: 0o170000, S_IFREG: 0o100000, S_IFDIR: 0o40000, S_IFCHR: 0o20000, S_IFBLK: 0o60000,
    S_IFIFO: 0o10000, S_IFLNK: 0o120000, S_IFSOCK: 0o140000,
    S_IRWXU: 0o700, S_IRUSR: 0o400, S_IWUSR: 0o200, S_IXUSR: 0o100,
    S_IRWXG: 0o70, S_IRGRP: 0o40, S_IWGRP: 0o20, S_IXGRP: 0o10,
    S_IRWXO: 0o7, S_IROTH: 0o4, S_IWOTH: 0o2, S_IXOTH: 0o1,
    COPYFILE_EXCL: 1, COPYFILE_FICLONE: 2,
};

function pathOf(value, name = "path") {
    const path = typeof value === "string" ? value
        : value instanceof Uint8Array ? $codec.decodeBytes(value, "utf8", 0, value.length)
        : isUrl(value) ? pathOfUrl(value) : undefined;
    if (path === undefined) throw invalidType(name, "of type string or an instance of Buffer or URL", value);
    if (!path.includes("\0")) return path;
    throw invalidValue(name, path.replaceAll("\0", "\\x00"), "must be a string, Uint8Array, or URL without null bytes");
}

const descriptorOf = value => checkInteger(value, "fd", 0, 2 ** 31 - 1);

// A string stands for the encoding.
function optionsOf(value) {
    const options = typeof value === "string" ? {encoding: value} : value ?? {};
    if (typeof options === "function") return {};
    if (typeof options !== "object") throw invalidType("options", "one of type string or object", value);
    const {encoding} = options;
    if (encoding && encoding !== "buffer" && findEncoding(encoding) === undefined) {
        throw invalidValue("encoding", encoding, "is invalid encoding");
    }
    return options;
}

const FLAG_WORDS = "r rs sr r+ rs+ sr+ w wx xw w+ wx+ xw+ a ax xa as sa a+ ax+ xa+ as+ sa+".split(" ");

function flagsOf(word) {
    if (typeof word === "number") return checkInteger(word, "flags", 0, 2 ** 31 - 1);
    if (!FLAG_WORDS.includes(word)) throw invalidValue("flags", word);
    const {O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_SYNC} = constants;
    const when = (letter, flags) => word.includes(letter) ? flags : 0;
    return (when("+", O_RDWR) || (word.includes("r") ? 0 : O_WRONLY))
        | when("w", O_CREAT | O_TRUNC) | when("a", O_CREAT | O_APPEND) | when("x", O_EXCL) | when("s", O_SYNC);
}

function modeOf(value) {
    if (typeof value !== "string") return checkInteger(value, "mode", 0, 2 ** 32 - 1);
    if (value !== "" && [...value].every(digit => digit >= "0" && digit <= "7")) return parseInt(value, 8);
    throw invalidValue("mode", value, "must be a 32-bit unsigned integer or an octal string");
}

function dataOf(value, encoding, name = "data") {
    if (typeof value === "string") return $codec.encodeText(value, checkEncoding(encoding), Uint8Array);
    if (ArrayBuffer.isView(value)) return bytesOf(value);
    throw invalidType(name, "of type string or an instance of Buffer, TypedArray, or DataView", value);
}

function secondsOf(time, name) {
    const seconds = time instanceof Date ? time.getTime() / 1000 : typeof time === "string" ? +time : time;
    if (Number.isFinite(seconds)) return seconds;
    throw invalidType(name, "an instance of Date or a time in seconds", time);
}

module.exports = {constants, pathOf, descriptorOf, optionsOf, flagsOf, modeOf, dataOf, secondsOf};
