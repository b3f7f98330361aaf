// A required file's `module.parent` is the module that first required it.
const outer = require("./_outer.js");
console.log(module.parent, outer.parent === module, outer.inner.parent.exports === outer); // => null true true
console.log(require("./_inner.js") === outer.inner); // => true
