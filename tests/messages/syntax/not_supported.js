async function load() { await fetch(); }
const later = async () => 1;
const object = { async run() {} };
await load();
for await (const x of []) {}
import("./other.js");
console.log(import.meta.url);
@sealed class A {}
using file = open();
