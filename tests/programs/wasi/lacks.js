// only on WASI
// What the system lacks is named in an error that can be caught.
const {execFileSync} = require("child_process");
const fs = require("fs");

for (const attempt of [
    () => execFileSync("echo"),
    () => process.kill(process.pid),
    () => fs.chmodSync("README.md", 0o444),
]) {
    try { attempt(); } catch (error) { console.log(error.message); }
}
// => WASI cannot start or signal other programs
// => WASI cannot start or signal other programs
// => ENOSYS: function not implemented, chmod 'README.md'
console.log(process.platform, process.arch); // => wasi wasm32
