// args: first
// stdin: one
// stdin: two
console.log(process.argv.length, process.argv[2]); // => 3 first
console.log(prompt(), readFile("-").trim(), prompt()); // => one two null
const start = process.hrtime();
console.log(process.hrtime(start)[0], performance.now() >= 0); // => 0 true
const message = (action) => { try { action(); } catch (error) { return error.message; } };
console.log(message(() => readFile("no/such.txt")).startsWith("cannot read no/such.txt: ")); // => true
console.log(message(() => writeFile("no/such.txt", "")).startsWith("cannot write no/such.txt: ")); // => true
process.stdout.write("no line end, ");
console.error("aside"); // stderr: aside
alert("then one"); // => no line end, then one
process.exitCode = 4; // status: 4
