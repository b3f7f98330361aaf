// A module that awaits holds up those that import it, and not its siblings.
import { log } from "./_modules/log.mjs";
import { slow } from "./_modules/slow.mjs";
import "./_modules/sibling.mjs";
import { half } from "./_modules/even.mjs";
import common, { answer } from "./_modules/common.cjs";
process.nextTick(() => log.push("tick"));
queueMicrotask(() => log.push("microtask"));
log.push(`main ${slow} ${half(6)} ${answer} ${common.answer}`);
await new Promise(resolve => setImmediate(resolve));
const pending = import("./_modules/late.mjs");
log.push("asked");
const late = await pending;
late.bump();
log.push(`late ${late.count} ${late === await import(`./_modules/late.mjs`)} ${Object.keys(late)}`);
log.push(`common ${(await import("./_modules/common.cjs")).default === common}`);
const errors = await Promise.all([1, 2].map(() => import("./_modules/broken.mjs").catch(error => error)));
log.push(`broken ${errors[0].message} ${errors[0] === errors[1]}`);
if (log.length === 0) await import("./_modules/unwanted.mjs");
for await (const code of [import("./_modules/absent.mjs").catch(error => error.code)]) log.push(code);
log.push(/^file:\/\/\/.*\/modules\.mjs$/.test(import.meta.url), process.argv[1] === import.meta.filename);
console.log(log.join("\n"));
console.log(late, Object.getOwnPropertyDescriptor(late, "count"));
// warning: cannot find the module `./_modules/absent.mjs`
// => slow starts
// => sibling
// => odd true ReferenceError
// => even
// => slow ends
// => main value 3 42 42
// => microtask
// => tick
// => asked
// => late runs
// => late 2 true bump,count
// => common true
// => broken runs
// => broken once true
// => ERR_MODULE_NOT_FOUND
// => true
// => true
// => [Module: null prototype] { bump: [Function: bump], count: 2 } { value: 2, writable: true, enumerable: true, configurable: false }
