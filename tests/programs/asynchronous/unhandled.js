// A rejection that nothing waits for ends the program, with its line and the awaits that it passed.
async function inner() { await null; throw new TypeError("lost"); }
async function outer() { await inner(); }
const handledInTime = Promise.reject(new Error("fine"));
queueMicrotask(() => handledInTime.catch(error => console.log(error.message))); // => fine
setTimeout(() => console.log("too late"), 1);
outer();
// status: 1
// stderr: unhandled.js:2:38: TypeError: lost
// stderr: | async function inner() { await null; throw new TypeError("lost"); }
// stderr: |                                      ^
// stderr: at outer (
