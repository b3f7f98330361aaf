// not on WASI, whose files have no modes
// The synchronous calls of `fs`, and their errors.
const fs = require("node:fs"), os = require("os"), path = require("path");
const {pathToFileURL} = require("url");

const home = process.cwd(), folder = fs.mkdtempSync(path.join(os.tmpdir(), "ajs-"));
process.chdir(folder);
function fails(act) {
    try {
        console.log("no error", act());
    } catch ({name, code, message}) {
        console.log(name, code, message);
    }
}
const portable = text => text.replaceAll("\\", "/");

fs.writeFileSync("a.txt", "héllo\n");
fs.appendFileSync("a.txt", Buffer.from("776f726c64", "hex"));
fs.writeFileSync("b.bin", "AAEC", {encoding: "base64", flag: "wx"});
console.log(JSON.stringify([fs.readFileSync("a.txt", "utf8"), fs.readFileSync("b.bin"), fs.readFileSync("b.bin", {encoding: "hex"})]));
console.log(fs.readFileSync(pathToFileURL("a.txt")).length, fs.existsSync("a.txt"), fs.existsSync("none"), fs.existsSync(5.5));

const fd = fs.openSync("c.txt", "w+"), bytes = Buffer.alloc(6, ".");
console.log(fs.writeSync(fd, "0123456789"), fs.writeSync(fd, Buffer.from("abc"), 1, 2, 2), fs.writeSync(fd, "!"));
console.log(fs.readSync(fd, bytes, 1, 4, 1), `${bytes}`, fs.readSync(fd, bytes), fs.fstatSync(fd).size);
fs.ftruncateSync(fd, 5);
fs.closeSync(fd);
fs.copyFileSync("c.txt", "a.txt");
fs.copyFileSync("a.txt", "a.txt");
fs.utimesSync("a.txt", 1000, new Date(86400500));
const status = fs.statSync("a.txt");
console.log(fs.readFileSync("a.txt", "latin1"), status.size, status.isFile(), status.isDirectory(), status.mtime, status.mtimeMs);
console.log(fs.statSync("none", {throwIfNoEntry: false}), fs.statSync("a.txt", {bigint: true}).size, status instanceof fs.Stats);

console.log(path.basename(fs.mkdirSync("d/e/f", {recursive: true})), fs.mkdirSync("d/e", {recursive: true}));
fs.renameSync("c.txt", "d/e/c.txt");
fs.cpSync("d", "copy/of", {recursive: true, filter: from => !from.endsWith("f")});
console.log(portable(fs.readdirSync(".", {recursive: true}).sort().join(" ")));
console.log(fs.readdirSync("d/e", {withFileTypes: true}).map(it => `${it.name} ${it.isDirectory()} ${it.parentPath}`));

fails(() => fs.readFileSync("none"));
fails(() => fs.writeFileSync("a.txt", "", {flag: "wx"}));
fails(() => fs.mkdirSync("d"));
fails(() => fs.mkdirSync("a.txt", {recursive: true}));
fails(() => fs.rmdirSync("d"));
fails(() => fs.rmSync("d"));
fails(() => fs.renameSync("none", "other"));
fails(() => fs.copyFileSync("a.txt", "b.bin", fs.constants.COPYFILE_EXCL));
fails(() => fs.readdirSync("none"));
fails(() => fs.accessSync("none"));
fails(() => fs.closeSync(999));
fails(() => fs.readFileSync());
fails(() => fs.readFileSync("a\0"));
fails(() => fs.readFileSync("a.txt", "klingon"));
fails(() => fs.writeFileSync("a.txt", 5));
fails(() => fs.openSync("a.txt", "q"));
try { fs.cpSync("d", "d/e/g", {recursive: true}); } catch (error) { console.log(error.code); }
try { fs.statSync("none"); } catch (error) { console.log(JSON.stringify(error)); }

if (process.platform !== "win32") {
    fs.symlinkSync("d", "link");
    fs.linkSync("a.txt", "twin");
    fs.chmodSync("twin", 0o640);
    const {mode, nlink} = fs.statSync("a.txt");
    const seen = [fs.readlinkSync("link"), fs.lstatSync("link").isSymbolicLink(), path.basename(fs.realpathSync("link")), mode & 0o777, nlink];
    fs.rmSync("link", {recursive: true});
    if (`${seen}` !== "d,true,d,416,2" || !fs.existsSync("d/e/c.txt")) throw new Error(`${seen}`);
}

// stdin: one
// stdin: two
console.log(fs.readSync(0, bytes, 0, 2), JSON.stringify(fs.readFileSync(0, "utf8")));
fs.writeSync(1, "in order\n");
process.chdir(home);
fs.rmSync(folder, {recursive: true});
fs.rmSync(folder, {force: true});
console.log(fs.existsSync(folder));

// => ["héllo\nworld",{"type":"Buffer","data":[0,1,2]},"000102"]
// => 12 true false false
// => 10 2 1
// => 4 .1bc4. 0 11
// => 01bc4 5 true false 1970-01-02T00:00:00.500Z 86400500
// => undefined 5n true
// => d undefined
// => a.txt b.bin copy copy/of copy/of/e copy/of/e/c.txt d d/e d/e/c.txt d/e/f
// => [ 'c.txt false d/e', 'f true d/e' ]
// => Error ENOENT ENOENT: no such file or directory, open 'none'
// => Error EEXIST EEXIST: file already exists, open 'a.txt'
// => Error EEXIST EEXIST: file already exists, mkdir 'd'
// => Error EEXIST EEXIST: file already exists, mkdir 'a.txt'
// => Error ENOTEMPTY ENOTEMPTY: directory not empty, rmdir 'd'
// => SystemError ERR_FS_EISDIR Path is a directory: rm returned EISDIR (is a directory) d
// => Error ENOENT ENOENT: no such file or directory, rename 'none' -> 'other'
// => Error EEXIST EEXIST: file already exists, copyfile 'a.txt' -> 'b.bin'
// => Error ENOENT ENOENT: no such file or directory, scandir 'none'
// => Error ENOENT ENOENT: no such file or directory, access 'none'
// => Error EBADF EBADF: bad file descriptor, close
// => TypeError ERR_INVALID_ARG_TYPE The "path" argument must be of type string or an instance of Buffer or URL. Received undefined
// => TypeError ERR_INVALID_ARG_VALUE The argument 'path' must be a string, Uint8Array, or URL without null bytes. Received 'a\x00'
// => TypeError ERR_INVALID_ARG_VALUE The argument 'encoding' is invalid encoding. Received 'klingon'
// => TypeError ERR_INVALID_ARG_TYPE The "data" argument must be of type string or an instance of Buffer, TypedArray, or DataView. Received type number (5)
// => TypeError ERR_INVALID_ARG_VALUE The argument 'flags' is invalid. Received 'q'
// => ERR_FS_CP_EINVAL
// => {"errno":-2,"code":"ENOENT","syscall":"stat","path":"none"}
// => 2 "e\ntwo\n"
// => in order
// => false
