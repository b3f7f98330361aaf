console.log("counter runs");
let count = 0;
exports.next = () => ++count;
exports.sawHalf = require("./half.js").sawNext;
this.viaThis = module.exports === exports;
