// only on WASI
// Paths, links and listings work over the folders that the host has opened.
// heavy
const fs = require("fs");
const folder = fs.realpathSync(fs.mkdtempSync(`${require("os").tmpdir()}/ajs-`));
const code = attempt => { try { attempt(); } catch (error) { return error.code; } };
process.chdir(folder);
fs.mkdirSync("a/b", {recursive: true});
fs.writeFileSync("./a//b/é.txt", "one");
fs.appendFileSync(`${folder}/a/b/../b/é.txt`, " two");
fs.symlinkSync("a/b", "link");
console.log(fs.readFileSync("link/é.txt", "utf8"), fs.readlinkSync("link")); // => one two a/b
process.chdir("link");
console.log(process.cwd().slice(folder.length), fs.existsSync("../../link")); // => /a/b true

const names = Array.from({length: 300}, (_, index) => `${"long name ".repeat(9)}${index}`);
for (const name of names) fs.writeFileSync(name, "");
fs.renameSync("é.txt", "../moved");
console.log(`${fs.readdirSync(".").sort()}` === `${names.sort()}`, fs.statSync("../moved").size); // => true 7
console.log(code(() => fs.readFileSync("none")), code(() => fs.mkdirSync("../b"))); // => ENOENT EEXIST
console.log(code(() => fs.rmdirSync("../b")), code(() => process.chdir("../moved"))); // => ENOTEMPTY ENOTDIR
console.log(code(() => fs.readFileSync("../b"))); // => EISDIR

process.chdir("/");
fs.rmSync(folder, {recursive: true});
console.log(fs.existsSync(folder)); // => false
