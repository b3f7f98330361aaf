// heavy
// env: AJS_MAX_MEMORY=30M
console.log("before"); // => before
const all = [];
for (;;) all.push([all.length, {}]);
// status: 1
// stderr: out of memory
// stderr: out_of_memory.js:5:
