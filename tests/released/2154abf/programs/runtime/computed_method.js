// Methods that are linked on demand are there for a program that never spells their names.
// args: Reversed Fixed WellFormed
const [, , ofList, ofNumber, ofString] = process.argv;
console.log([1, 2]["to" + ofList](), 1.25["to" + ofNumber](), "text"["to" + ofString]());
// => [ 2, 1 ] 1 text
