// `fs` with promises, callbacks and streams, from an ES module.
import fs, {createReadStream, createWriteStream} from "node:fs";
import * as files from "node:fs/promises";
import {once} from "node:events";
import {createRequire} from "node:module";
import {tmpdir} from "node:os";
import {createInterface} from "node:readline";
import {setTimeout as sleep} from "node:timers/promises";
import {fileURLToPath} from "node:url";

const require = createRequire(import.meta.url), {basename, join} = require("path");
console.log(basename(fileURLToPath(new URL("./a b.txt", import.meta.url))));

const folder = await files.mkdtemp(join(tmpdir(), "ajs-")), at = name => join(folder, name);
await files.writeFile(at("a"), ["one\r\n", Buffer.from("twö\r")]);
await files.appendFile(at("a"), "three\n\nfive");
console.log(await files.readdir(folder), (await files.stat(at("a"))).size);
await files.readFile(at("none")).catch(error => console.log(error.code, error.syscall));
await files.readFile(5.5).catch(error => console.log(error instanceof Error));

const handle = await files.open(at("a"), "r+");
const {bytesRead, buffer} = await handle.read(Buffer.alloc(3), 0, 3, 0);
console.log(bytesRead, `${buffer}`, (await handle.write("O", 0)).bytesWritten);
const lines = [];
for await (const line of handle.readLines()) lines.push(line);
console.log(lines);
await handle.close();
await handle.stat().catch(error => console.log(error.code));

// Chunks of one byte split both the line end and the character.
lines.length = 0;
await once(createInterface({input: createReadStream(at("a"), {highWaterMark: 1}), crlfDelay: Infinity})
    .on("line", line => lines.push(line)), "close");
console.log(lines);
for await (const chunk of createReadStream(at("a"), {start: 5, end: 8, encoding: "utf8"})) console.log(chunk);

const events = [], copy = createWriteStream(at("b")), source = createReadStream(at("a"));
for (const name of ["open", "end", "close"]) source.on(name, () => events.push(name));
copy.write("zero\n");
source.pipe(copy).on("finish", () => events.push("finish"));
await once(copy, "close");
console.log(events.filter(name => name !== "close"), copy.bytesWritten, JSON.stringify(fs.readFileSync(at("b"), "utf8")));
console.log((await once(createReadStream(at("none")), "error"))[0].code);
console.log((await once(createWriteStream(at("no/ne")).end("x"), "error"))[0].code);

await new Promise(done => {
    fs.readFile(at("b"), "utf8", (error, text) => {
        console.log(error, text.length);
        setTimeout(() => fs.unlink(at("none"), error => done(console.log("timeout", error.code))));
        setImmediate(() => console.log("immediate within"));
    });
    setImmediate(() => console.log("immediate"));
});
const names = [];
for await (const entry of await files.opendir(folder)) names.push(entry.name);
console.log(names.sort());

const controller = new AbortController(), nap = sleep(60_000, "late", {signal: controller.signal});
controller.abort();
console.log(await nap.catch(error => `${error.name} ${error.code}`), await sleep(1, "slept"));
await fs.promises.rm(folder, {recursive: true});

// => a b.txt
// => [ 'a' ] 21
// => ENOENT open
// => true
// => 3 one 1
// => [ 'One', 'twö', 'three', '', 'five' ]
// => EBADF
// => [ 'One', 'twö', 'three', '', 'five' ]
// => twö
// => [ 'open', 'end', 'finish' ] 26 "zero\nOne\r\ntwö\rthree\n\nfive"
// => ENOENT
// => ENOENT
// => immediate
// => null 25
// => immediate within
// => timeout ENOENT
// => [ 'a', 'b' ]
// => AbortError ABORT_ERR slept
