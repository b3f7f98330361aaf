import anonymous, { Square, made, description, words } from "./_modules/index.js";
import * as all from "./_modules/index.js";
import counter, { next } from "./_modules/counter.js";
// => counter runs
new Square();
console.log(made, all.made, description); // => 1 1 a square
console.log(words.tooEarly); // => square ReferenceError
console.log(Object.keys(all).join()); // => Square,default,description,made,name,words
console.log(anonymous(), anonymous.name, typeof this); // => anonymous default undefined
console.log(next(), counter.next()); // => 1 2
console.log(Object.prototype.toString.call(all), Object.isExtensible(all)); // => [object Module] false
