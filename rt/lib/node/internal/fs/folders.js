// The synchronous calls on folders, and on whole trees.

const paths = require("path");
const {coded, checkBoolean, checkObject, unsupported} = require("internal/errors");
const {fail, failureCode, isWindows} = require("internal/system");
const {constants, pathOf, optionsOf, modeOf} = require("internal/fs/arguments");
const {Dirent} = require("internal/fs/entries");
const {copyFileSync} = require("internal/fs/contents");
const {calls, encoded} = require("internal/fs/names");

const {statSync, lstatSync, chmodSync, utimesSync, readlinkSync, symlinkSync, unlinkSync} = calls;

const MAY_BE_MISSING = {throwIfNoEntry: false};

function isFolder(path) {
    const status = $files.fileStatus(path, true);
    return status !== undefined && (status[1] & constants.S_IFMT) === constants.S_IFDIR;
}

// Unlike `join`, it leaves a `..` after a link as it is.
const inside = (folder, name) => folder.endsWith(paths.sep) ? folder + name : folder + paths.sep + name;

function entriesOf(folder, syscall = "scandir") {
    const listed = $files.listFolder(folder) ?? fail(syscall, folder), entries = [];
    for (let at = 0; at < listed.length; at += 2) entries.push(new Dirent(listed[at], listed[at + 1], folder));
    return entries;
}

// A recursive listing goes level by level. Only one of names follows links.
function readdirSync(folder, options) {
    const root = pathOf(folder), {recursive, withFileTypes} = optionsOf(options);
    const found = [], pending = [{path: root, prefix: ""}];
    for (const {path, prefix} of pending) {
        for (const entry of entriesOf(path)) {
            const {name} = entry;
            if (recursive && (entry.isDirectory() || !withFileTypes && isFolder(inside(path, name)))) {
                pending.push({path: paths.join(path, name), prefix: prefix + name + paths.sep});
            }
            entry.name = encoded(withFileTypes ? name : prefix + name, options);
            found.push(withFileTypes ? entry : entry.name);
        }
    }
    return found;
}

// Gives the first folder that it makes, if any.
function makeWithParents(path, mode, whole) {
    if ($files.makeFolder(path, mode)) return path;
    const parent = paths.dirname(path);
    const first = failureCode() === "ENOENT" && parent !== path ? makeWithParents(parent, mode, whole) : undefined;
    if (isFolder(path)) return first;
    $files.makeFolder(path, mode) ?? (isFolder(path) || fail("mkdir", whole));
    return first ?? path;
}

function mkdirSync(folder, options) {
    const path = pathOf(folder);
    const {recursive = false, mode = 0o777} = typeof options === "object" ? options ?? {} : {mode: options};
    if (checkBoolean(recursive, "options.recursive")) return makeWithParents(path, modeOf(mode), path);
    $files.makeFolder(path, modeOf(mode)) ?? fail("mkdir", path);
    return undefined;
}

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

function mkdtempSync(prefix, options) {
    const start = pathOf(prefix, "prefix");
    // The process and the time count too, in case the program has made `Math.random` predictable.
    let salt = $system.processIds()[0] + process.hrtime()[1];
    for (;;) {
        let path = start;
        for (let count = 0; count < 6; count++) {
            salt = salt * 48271 % 2147483647 + 1;
            path += LETTERS[(salt + Math.floor(Math.random() * LETTERS.length)) % LETTERS.length];
        }
        if ($files.makeFolder(path, 0o700)) return encoded(path, options);
        if (failureCode() !== "EEXIST") fail("mkdtemp", start + "XXXXXX");
    }
}

function removeTree(path, entry) {
    if (entry.isDirectory()) {
        if ($files.removeFolder(path)) return;
        if (failureCode() !== "ENOTEMPTY" && failureCode() !== "EEXIST") fail("rmdir", path);
        for (const child of entriesOf(path)) removeTree(inside(path, child.name), child);
        $files.removeFolder(path) ?? fail("rmdir", path);
    } else if (!(isWindows && entry.isSymbolicLink() && $files.removeFolder(path))) {
        unlinkSync(path);
    }
}

function rmdirSync(folder, options) {
    const path = pathOf(folder), status = options?.recursive ? lstatSync(path) : undefined;
    if (status?.isDirectory()) removeTree(path, status);
    else $files.removeFolder(path) ?? fail("rmdir", path);
}

function refusal(code, message, syscall, path) {
    return Object.assign(coded(Error, code, message), {name: "SystemError", syscall, path});
}

function rmSync(file, options = {}) {
    const path = pathOf(file), {force = false, recursive = false} = checkObject(options, "options");
    const status = lstatSync(path, checkBoolean(force, "options.force") ? MAY_BE_MISSING : undefined);
    if (!checkBoolean(recursive, "options.recursive") && status?.isDirectory()) {
        throw refusal("ERR_FS_EISDIR", `Path is a directory: rm returned EISDIR (is a directory) ${path}`, "rm", path);
    }
    if (status !== undefined) removeTree(path, status);
}

// The real path of something that need not exist yet.
function futurePath(path) {
    const whole = paths.resolve(path), parent = paths.dirname(whole);
    return $files.realPath(whole) ?? (parent === whole ? whole : inside(futurePath(parent), paths.basename(whole)));
}

function copyTree(from, to, options) {
    const {filter, recursive, dereference, force = true, errorOnExist, preserveTimestamps} = options;
    const isWanted = filter ? filter(from, to) : true;
    if (typeof isWanted?.then === "function") throw unsupported("A filter that gives a promise");
    if (!isWanted) return;
    const stat = dereference ? statSync : lstatSync, source = stat(from), old = stat(to, MAY_BE_MISSING);
    const refuse = (code, message) => { throw refusal(code, `${message}: cp '${from}' -> '${to}'`, "cp", to); };
    if (old !== undefined && source.isDirectory() !== old.isDirectory()) {
        if (source.isDirectory()) refuse("ERR_FS_CP_DIR_TO_NON_DIR", "Cannot overwrite non-directory with directory");
        refuse("ERR_FS_CP_NON_DIR_TO_DIR", "Cannot overwrite directory with non-directory");
    }
    if (!source.isSymbolicLink() && inside(futurePath(to), "").startsWith(inside(futurePath(from), ""))
        && !old?.isSymbolicLink()) {
        refuse("ERR_FS_CP_EINVAL", "Cannot copy to itself, or to a subdirectory of itself");
    }
    if (source.isDirectory() && !recursive) refuse("ERR_FS_EISDIR", "Recursive option is required for a directory");
    if (old === undefined) mkdirSync(paths.dirname(to), {recursive: true});
    if (source.isDirectory()) {
        if (old === undefined) mkdirSync(to);
        for (const {name} of entriesOf(from)) copyTree(paths.join(from, name), paths.join(to, name), options);
        if (old === undefined) chmodSync(to, source.mode);
    } else if (source.isSymbolicLink()) {
        const target = readlinkSync(from);
        if (old?.isSymbolicLink()) unlinkSync(to);
        symlinkSync(options.verbatimSymlinks ? target : paths.resolve(paths.dirname(from), target), to);
    } else if (source.isFIFO() || source.isSocket()) {
        refuse(source.isFIFO() ? "ERR_FS_CP_FIFO_PIPE" : "ERR_FS_CP_SOCKET", "Cannot copy a pipe or a socket");
    } else if (old === undefined || force) {
        if (old !== undefined) unlinkSync(to);
        copyFileSync(from, to, options.mode);
        if (preserveTimestamps) utimesSync(to, source.atime, source.mtime);
    } else if (errorOnExist) {
        refuse("ERR_FS_CP_EEXIST", "Target already exists");
    }
}

// What `opendir` gives. It reads all its entries at once.
class Dir {
    #entries;

    constructor(path, options) {
        this.path = path;
        const entries = entriesOf(path, "opendir");
        this.#entries = (options?.recursive ? readdirSync(path, {recursive: true, withFileTypes: true}) : entries).reverse();
    }

    #remaining() {
        if (this.#entries === null) throw coded(Error, "ERR_DIR_CLOSED", "Directory handle was closed");
        return this.#entries;
    }

    readSync() {
        return this.#remaining().pop() ?? null;
    }

    closeSync() {
        this.#remaining();
        this.#entries = null;
    }

    read(callback) {
        return settle(() => this.readSync(), callback);
    }

    close(callback) {
        return settle(() => this.closeSync(), callback);
    }

    async *[Symbol.asyncIterator]() {
        try {
            for (let entry = this.readSync(); entry !== null; entry = this.readSync()) yield entry;
        } finally {
            this.#entries = null;
        }
    }
}

function settle(step, callback) {
    const promise = new Promise(resolve => resolve(step()));
    if (callback === undefined) return promise;
    promise.then(value => process.nextTick(callback, null, value), error => process.nextTick(callback, error));
    return undefined;
}

module.exports = {
    Dir,
    calls: {
        readdirSync, mkdirSync, mkdtempSync, rmdirSync, rmSync,
        opendirSync: (folder, options) => new Dir(pathOf(folder), options),
        cpSync(source, destination, options = {}) {
            copyTree(pathOf(source, "src"), pathOf(destination, "dest"), checkObject(options, "options"));
        },
    },
};
