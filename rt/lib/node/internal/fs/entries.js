// `Stats` and `Dirent`.

const {S_IFMT, S_IFREG, S_IFDIR, S_IFCHR, S_IFBLK, S_IFIFO, S_IFLNK, S_IFSOCK} =
    require("internal/fs/arguments").constants;

const typeBits = Symbol("type");

class Entry {
    isFile() { return this[typeBits] === S_IFREG; }
    isDirectory() { return this[typeBits] === S_IFDIR; }
    isSymbolicLink() { return this[typeBits] === S_IFLNK; }
    isCharacterDevice() { return this[typeBits] === S_IFCHR; }
    isBlockDevice() { return this[typeBits] === S_IFBLK; }
    isFIFO() { return this[typeBits] === S_IFIFO; }
    isSocket() { return this[typeBits] === S_IFSOCK; }
}

// Each time in a list of `$files.fileStatus` is seconds, then nanoseconds.
const ACCESSED = 10, MODIFIED = 12, CHANGED = 14, BORN = 16;

class Stats extends Entry {
    constructor(status, isBig) {
        super();
        [this.dev, this.mode, this.nlink, this.uid, this.gid, this.rdev, this.blksize, this.ino, this.size,
            this.blocks] = isBig ? status.map(BigInt) : status;
        const times = [ACCESSED, MODIFIED, CHANGED, BORN];
        const milliseconds = at => status[at] * 1e3 + status[at + 1] / 1e6;
        const nanoseconds = at => BigInt(status[at]) * 1000000000n + BigInt(status[at + 1]);
        [this.atimeMs, this.mtimeMs, this.ctimeMs, this.birthtimeMs] =
            times.map(isBig ? at => nanoseconds(at) / 1000000n : milliseconds);
        if (isBig) [this.atimeNs, this.mtimeNs, this.ctimeNs, this.birthtimeNs] = times.map(nanoseconds);
        [this.atime, this.mtime, this.ctime, this.birthtime] = times.map(at => new Date(Math.round(milliseconds(at))));
    }

    get [typeBits]() {
        return Number(this.mode) & S_IFMT;
    }
}

class Dirent extends Entry {
    #type;

    constructor(name, type, folder) {
        super();
        this.name = name;
        this.parentPath = folder;
        this.path = folder;
        this.#type = type;
    }

    get [typeBits]() {
        return this.#type;
    }
}

module.exports = {Stats, Dirent};
