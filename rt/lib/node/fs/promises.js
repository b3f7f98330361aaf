const {coded, unsupported} = require("internal/errors");
const {constants} = require("internal/fs/arguments");
const callbacks = require("internal/fs/callbacks");

const streams = () => require("internal/fs/streams?Stream,readLines");

const promised = call => (...given) => new Promise((resolve, reject) => {
    const file = given[0] instanceof FileHandle ? given[0].fd : given[0];
    call(file, ...given.slice(1), (error, result) => error ? reject(error) : resolve(result));
});

const promises = module.exports = {constants};

for (const name of ("access copyFile cp opendir rename truncate rm rmdir mkdir readdir readlink symlink lstat stat "
    + "link unlink chmod utimes realpath mkdtemp readFile").split(" ")) {
    promises[name] = promised(callbacks[name]);
}

for (const name of ["chown", "lchown", "lutimes", "statfs", "watch"]) {
    promises[name] = () => { throw unsupported(`fs.promises.${name}`); };
}

// The data may also be an iterable or a stream of its parts.
const storing = (call, usualFlag) => async (file, data, options) => {
    const isInParts = typeof data === "object" && !ArrayBuffer.isView(data)
        && (data?.[Symbol.iterator] || data?.[Symbol.asyncIterator]);
    if (!isInParts) return promised(call)(file, data, options);
    const handle = file instanceof FileHandle ? file : await promises.open(file, options?.flag ?? usualFlag, options?.mode);
    try {
        for await (const part of data) await handle.writeFile(part, options);
    } finally {
        if (handle !== file) await handle.close();
    }
};

promises.writeFile = storing(callbacks.writeFile, "w");
promises.appendFile = storing(callbacks.appendFile, "a");
promises.open = async (file, flags, mode) => new FileHandle(await promised(callbacks.open)(file, flags, mode));

const withCount = call => call[Symbol.for("nodejs.util.promisify.custom")];

class FileHandle {
    #fd;

    constructor(fd) {
        this.#fd = fd;
    }

    get fd() { return this.#fd; }

    async #use(syscall, call, ...given) {
        if (this.#fd < 0) throw Object.assign(coded(Error, "EBADF", "file closed"), {syscall});
        return call(this.#fd, ...given);
    }

    read(...given) { return this.#use("read", withCount(callbacks.read), ...given); }
    write(...given) { return this.#use("write", withCount(callbacks.write), ...given); }
    readFile(options) { return this.#use("readFile", () => promises.readFile(this, options)); }
    writeFile(data, options) { return this.#use("writeFile", () => promises.writeFile(this, data, options)); }
    appendFile(data, options) { return this.writeFile(data, options); }
    stat(options) { return this.#use("fstat", promised(callbacks.fstat), options); }
    truncate(length) { return this.#use("ftruncate", promised(callbacks.ftruncate), length); }
    chmod(mode) { return this.#use("fchmod", promised(callbacks.fchmod), mode); }
    utimes(atime, mtime) { return this.#use("futimes", promised(callbacks.futimes), atime, mtime); }
    sync() { return this.#use("fsync", promised(callbacks.fsync)); }
    datasync() { return this.sync(); }
    createReadStream(options) { return new (streams().ReadStream)(undefined, {...options, fd: this}); }
    createWriteStream(options) { return new (streams().WriteStream)(undefined, {...options, fd: this}); }

    async writev(buffers, position) {
        return {bytesWritten: await this.#use("writev", promised(callbacks.writev), buffers, position), buffers};
    }

    readLines(options) {
        const Interface = require("internal/lines?readLines");
        return new Interface({input: this.createReadStream(options)});
    }

    async close() {
        const fd = this.#fd;
        this.#fd = -1;
        if (fd >= 0) await promised(callbacks.close)(fd);
    }
}
