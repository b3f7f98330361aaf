const {unsupported} = require("internal/errors");
const {constants} = require("internal/fs/arguments");
const {Stats, Dirent} = require("internal/fs/entries");

const {F_OK, R_OK, W_OK, X_OK} = constants;

const streams = () => require("internal/fs/streams?Stream");

// A program that lacks a part can still copy or print the module.
function ifPresent(load) {
    try {
        return load();
    } catch (error) {
        if (error.code === "MODULE_NOT_FOUND") return undefined;
        throw error;
    }
}

const fs = module.exports = {
    ...require("internal/fs/sync"),
    ...require("internal/fs/callbacks"),
    existsSync: require("internal/fs/names").existsSync,
    createReadStream: (file, options) => new (streams().ReadStream)(file, options),
    createWriteStream: (file, options) => new (streams().WriteStream)(file, options),
    Dir: require("internal/fs/folders").Dir,
    Stats, Dirent, constants, F_OK, R_OK, W_OK, X_OK,
};

for (const [name, load] of Object.entries({
    promises: () => require("fs/promises?promises"),
    ReadStream: () => streams().ReadStream,
    WriteStream: () => streams().WriteStream,
})) {
    const set = value => Object.defineProperty(fs, name, {value, writable: true});
    Object.defineProperty(fs, name, {get: () => ifPresent(load), set, enumerable: true, configurable: true});
}

const refuse = name => fs[name] = () => { throw unsupported(`fs.${name}`); };

for (const name of ["watch", "watchFile", "unwatchFile"]) refuse(name);
for (const name of ["chown", "fchown", "lchown", "lutimes", "readv", "statfs"]) {
    refuse(name);
    refuse(name + "Sync");
}
