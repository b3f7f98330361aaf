// `readline` over standard input.
// stdin: Ada
// stdin: 20
// stdin: 22
const readline = require("node:readline");

const lines = readline.createInterface({input: process.stdin, output: process.stdout, prompt: "more> "});
let sum = 0;
lines.question("Name? ", name => {
    console.log(`Hello, ${name}`);
    lines.prompt();
});
lines.on("line", line => sum += Number(line)).on("close", () => {
    console.log(sum, process.stdin.isTTY, process.stdin.fd);
    try { lines.question("Again? ", () => {}); } catch (error) { console.log(error.code); }
});
console.log("first");

// => Name? first
// => Hello, Ada
// => more> 42 undefined 0
// => ERR_USE_AFTER_CLOSE
