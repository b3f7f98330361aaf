console.log("first"); // => first
const counter = require("./_modules/counter.js"); // => counter runs
console.log(counter.next(), require("./_modules/counter").next()); // => 1 2
console.log(counter.sawHalf, counter.viaThis, require.main === module); // => function true true
