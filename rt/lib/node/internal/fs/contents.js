// The synchronous calls that open, read and write files.

const {checkInteger, invalidType} = require("internal/errors");
const {findEncoding, bytesOf} = require("internal/encodings");
const {fail} = require("internal/system");
const {Bytes} = require("internal/buffer/class");
const {constants, pathOf, descriptorOf, optionsOf, flagsOf, modeOf, dataOf} = require("internal/fs/arguments");

function openSync(file, flags, mode) {
    const path = pathOf(file);
    return $files.openFile(path, flagsOf(flags ?? "r"), modeOf(mode ?? 0o666)) ?? fail("open", path);
}

function closeSync(fd) {
    $files.closeFile(descriptorOf(fd)) ?? fail("close");
}

// `file` may be a descriptor, which is left open.
function withOpen(file, flags, mode, use) {
    if (typeof file === "number") return use(descriptorOf(file));
    const fd = openSync(file, flags, mode);
    try {
        return use(fd);
    } finally {
        $files.closeFile(fd);
    }
}

function partOf(view, offset, length) {
    const bytes = bytesOf(view), start = checkInteger(offset ?? 0, "offset", 0, bytes.length);
    const room = bytes.length - start, count = checkInteger(length ?? room, "length", 0, room);
    return count === bytes.length ? bytes : bytes.subarray(start, start + count);
}

// Without one, a transfer goes on from where the last has ended.
function positionOf(value) {
    const position = checkInteger(typeof value === "bigint" ? Number(value) : value ?? -1, "position", -1);
    return position < 0 ? undefined : position;
}

function readSync(fd, buffer, offset, length, position) {
    if (!ArrayBuffer.isView(buffer)) {
        throw invalidType("buffer", "an instance of Buffer, TypedArray, or DataView", buffer);
    }
    if (typeof offset === "object" && offset !== null) ({offset, length, position} = offset);
    const part = partOf(buffer, offset, length);
    return part.length === 0 ? 0 : $files.readBytes(descriptorOf(fd), part, positionOf(position)) ?? fail("read");
}

function writeAll(fd, bytes, position) {
    $files.writeBytes(descriptorOf(fd), bytes, position) ?? fail("write");
    return bytes.length;
}

// After a string come its position and encoding.
function writeSync(fd, data, offset, length, position) {
    if (!ArrayBuffer.isView(data)) return writeAll(fd, dataOf(data, length, "buffer"), positionOf(offset));
    if (typeof offset === "object" && offset !== null) ({offset, length, position} = offset);
    return writeAll(fd, partOf(data, offset, length), positionOf(position));
}

function writevSync(fd, buffers, position) {
    let count = 0;
    for (const buffer of buffers) {
        count += writeSync(fd, buffer, 0, null, typeof position === "number" ? position + count : null);
    }
    return count;
}

function readFileSync(file, options) {
    const {encoding, flag} = optionsOf(options);
    const isUtf8 = Boolean(encoding) && findEncoding(encoding) === "utf8";
    const content = withOpen(file, flag, null, fd => $files.readRest(fd, isUtf8 ? undefined : Bytes) ?? fail("read"));
    return encoding && !isUtf8 ? content.toString(encoding) : content;
}

function store(file, data, options, usualFlag) {
    const {encoding, flag, mode, flush} = optionsOf(options), bytes = dataOf(data, encoding);
    withOpen(file, flag ?? usualFlag, mode, fd => {
        writeAll(fd, bytes, undefined);
        if (flush) fsyncSync(fd);
    });
}

function fsyncSync(fd) {
    $files.syncFile(descriptorOf(fd)) ?? fail("fsync");
}

function ftruncateSync(fd, length = 0) {
    $files.resizeFile(descriptorOf(fd), Math.max(checkInteger(length, "len"), 0)) ?? fail("ftruncate");
}

function copyFileSync(source, destination, mode = 0) {
    const from = pathOf(source, "src"), to = pathOf(destination, "dest");
    const refuse = () => fail("copyfile", from, to);
    const {O_WRONLY, O_CREAT, O_EXCL, COPYFILE_EXCL} = constants, opened = [];
    const open = (path, flags, mode) => opened[opened.push($files.openFile(path, flags, mode) ?? refuse()) - 1];
    try {
        const input = open(from, 0, 0), chunk = new Uint8Array(1 << 16);
        const [device, rights, , , , , , inode] = $files.fileStatus(input, true) ?? refuse();
        // A folder fails here, before anything is made.
        let count = $files.readBytes(input, chunk) ?? refuse();
        const output = open(to, O_WRONLY | O_CREAT | (mode & COPYFILE_EXCL ? O_EXCL : 0), rights);
        const old = $files.fileStatus(output, true) ?? refuse();
        if (inode === 0 ? $files.realPath(from) === $files.realPath(to) : old[0] === device && old[7] === inode) return;
        if ((old[1] & constants.S_IFMT) === constants.S_IFREG) {
            $files.resizeFile(output, 0) ?? refuse();
            $files.changeMode(output, rights);
        }
        for (; count > 0; count = $files.readBytes(input, chunk) ?? refuse()) {
            $files.writeBytes(output, chunk.subarray(0, count)) ?? refuse();
        }
    } finally {
        for (const fd of opened) $files.closeFile(fd);
    }
}

module.exports = {
    openSync, closeSync, readSync, writeSync, writevSync, readFileSync, fsyncSync, ftruncateSync, copyFileSync,
    fdatasyncSync: fd => fsyncSync(fd),
    writeFileSync: (file, data, options) => store(file, data, options, "w"),
    appendFileSync: (file, data, options) => store(file, data, options, "a"),
    truncateSync: (file, length) => withOpen(file, "r+", null, fd => ftruncateSync(fd, length)),
};
