function* letters() { yield* "abc"; }
console.log(letters().take(2).reduce((text, letter) => text + letter));
// => ab
