// A top level that can never go on has Node's status.
console.log("before"); // => before
await new Promise(() => {});
console.log("after");
// status: 13
// stderr: an `await` at the top level never ended
