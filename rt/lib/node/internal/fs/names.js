// The synchronous calls that ask about a file, or give it a name.

const {checkInteger} = require("internal/errors");
const {fail, failureCode} = require("internal/system");
const {Buffer} = require("internal/buffer/class");
const {pathOf, descriptorOf, optionsOf, modeOf, secondsOf} = require("internal/fs/arguments");
const {Stats} = require("internal/fs/entries");

function statusOf(file, options, followsLink) {
    const path = pathOf(file), status = $files.fileStatus(path, followsLink);
    if (status !== undefined) return new Stats(status, options?.bigint);
    const isMissing = failureCode() === "ENOENT" || failureCode() === "ENOTDIR";
    return isMissing && options?.throwIfNoEntry === false ? undefined : fail(followsLink ? "stat" : "lstat", path);
}

// A name in the encoding that the options ask for.
function encoded(name, options) {
    const {encoding} = optionsOf(options);
    return !encoding ? name : encoding === "buffer" ? Buffer.from(name) : Buffer.from(name).toString(encoding);
}

function realpathSync(file, options) {
    const path = pathOf(file);
    return encoded($files.realPath(path || ".") ?? fail("realpath", path), options);
}

realpathSync.native = (file, options) => realpathSync(file, options);

const calls = {
    realpathSync,
    statSync: (file, options) => statusOf(file, options, true),
    lstatSync: (file, options) => statusOf(file, options, false),
    fstatSync: (fd, options) => new Stats($files.fileStatus(descriptorOf(fd), true) ?? fail("fstat"), options?.bigint),

    accessSync(file, mode) {
        const path = pathOf(file);
        $files.checkAccess(path, checkInteger(mode ?? 0, "mode", 0, 7)) ?? fail("access", path);
    },

    readlinkSync(file, options) {
        const path = pathOf(file);
        return encoded($files.linkTarget(path) ?? fail("readlink", path), options);
    },

    unlinkSync(file) {
        const path = pathOf(file);
        $files.removeFile(path) ?? fail("unlink", path);
    },

    renameSync(oldPath, newPath) {
        const from = pathOf(oldPath, "oldPath"), to = pathOf(newPath, "newPath");
        $files.renameFile(from, to) ?? fail("rename", from, to);
    },

    linkSync(existingPath, newPath) {
        const from = pathOf(existingPath, "existingPath"), to = pathOf(newPath, "newPath");
        $files.makeHardLink(from, to) ?? fail("link", from, to);
    },

    symlinkSync(target, file) {
        const from = pathOf(target, "target"), to = pathOf(file);
        $files.makeSymbolicLink(from, to) ?? fail("symlink", from, to);
    },

    chmodSync(file, mode) {
        const path = pathOf(file);
        $files.changeMode(path, modeOf(mode)) ?? fail("chmod", path);
    },

    fchmodSync(fd, mode) {
        $files.changeMode(descriptorOf(fd), modeOf(mode)) ?? fail("fchmod");
    },

    utimesSync(file, atime, mtime) {
        const path = pathOf(file);
        $files.changeTimes(path, secondsOf(atime, "atime"), secondsOf(mtime, "mtime")) ?? fail("utime", path);
    },

    futimesSync(fd, atime, mtime) {
        $files.changeTimes(descriptorOf(fd), secondsOf(atime, "atime"), secondsOf(mtime, "mtime")) ?? fail("futime");
    },
};

function existsSync(file) {
    try {
        return $files.checkAccess(pathOf(file), 0) === true;
    } catch {
        return false;
    }
}

module.exports = {calls, existsSync, encoded};
