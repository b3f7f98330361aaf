// What a match leaves behind stays right while the same pattern is used again.
const pair = /(?<key>\w+)=(?<value>\w*)/g;
const first = pair.exec("a=1 b="), second = pair.exec("a=1 b=");
first.groups.extra = true;
console.log(JSON.stringify([first.groups, second.groups, Object.getPrototypeOf(second.groups)]));
// => [{"key":"a","value":"1","extra":true},{"key":"b","value":""},null]
console.log("x=1 y=2".replace(pair, (all, key) => `${all}=${key}`.replace(pair, "$2"))); // => 1=x 2=y
const digits = "123456789012".replace(new RegExp("(\\d)".repeat(12)), (...parts) => parts.map((part) => [part]).join());
console.log(digits); // => 123456789012,1,2,3,4,5,6,7,8,9,0,1,2,0,123456789012

const vowel = /([aeiou])/;
console.log(["a", "b", "e", "a"].map((letter) => vowel.test(letter) + RegExp.$1).join()); // => truea,falsea,truee,truea
/(b+)(c)?/.test("abbd");
console.log([RegExp.leftContext, RegExp.$1, RegExp.lastParen, RegExp.rightContext].join()); // => a,bb,,d

const failure = (run) => { try { run(); } catch (error) { return `${error.name}: ${error.message}`; } };
console.log(failure(() => new RegExp("ab[c", "g")));
// => SyntaxError: Invalid regular expression: /ab[c/g: a `[` is not closed, at character 3
console.log(failure(() => new RegExp("(".repeat(100000))).slice(-62));
// => groups and classes may nest at most 256 deep, at character 257
