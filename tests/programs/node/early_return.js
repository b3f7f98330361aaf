// As in Node, a script may return from its top level, which prints nothing.
console.log(require("os").EOL.endsWith("\n")); // => true
if (process.argv.length === 2) return 5;
console.log("too far");
