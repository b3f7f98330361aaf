// not on WASI, which has no processes
// The synchronous calls of `child_process`. The program is its own child, so it runs on any system.
const {execFileSync, execSync, spawnSync} = require("child_process");
const fs = require("fs"), os = require("os"), path = require("path");

const roles = {
    echo: () => process.stdin.pipe(process.stdout),
    tell: (...words) => console.log(words, process.env.WORD, path.basename(process.cwd()).slice(0, 4)),
    fail() {
        console.error("sorry");
        process.exitCode = 4;
    },
    idle: () => setInterval(() => {}, 1000),
};
const [role, ...words] = process.argv.slice(2);
const self = (...words) => [process.execPath, [process.argv[1], ...words]];

if (role) {
    roles[role](...words);
} else {
    const input = "0123456789".repeat(30_000), cwd = fs.mkdtempSync(path.join(os.tmpdir(), "ajs-"));
    console.log(execFileSync(...self("echo"), {input, encoding: "utf8"}) === input);
    execFileSync(...self("tell", "a b", '"'), {cwd, env: {...process.env, WORD: 1}, stdio: "inherit"});
    fs.rmdirSync(cwd);
    const {status, signal, stdout, stderr, error} = spawnSync(...self("fail"));
    console.log(status, signal, stdout.length, `${stderr}`.trim(), error);
    try {
        execFileSync(...self("fail"), {stdio: "pipe"});
    } catch (error) {
        console.log(error.status, error.message.startsWith("Command failed: "), error.message.split("\n")[1]);
    }
    const late = spawnSync(...self("idle"), {timeout: 50, stdio: "ignore"});
    console.log(late.status, late.signal, late.error.code, late.stdout);
    console.log(spawnSync(...self("echo"), {input, maxBuffer: 1000}).error.code);
    console.log(spawnSync("no-such-program").error.message, `${execSync("echo one&& echo two")}`.split(os.EOL));
}

// => true
// => [ 'a b', '"' ] 1 ajs-
// => 4 null 0 sorry undefined
// => 4 true sorry
// => null SIGTERM ETIMEDOUT null
// => ENOBUFS
// => spawnSync no-such-program ENOENT [ 'one', 'two', '' ]
