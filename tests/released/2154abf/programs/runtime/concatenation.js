// Strings that grow share a buffer, and none of them may see what another adds.
let stem = "";
for (let i = 0; i < 150; i++) stem += i % 10;
const left = stem + "L", right = stem + "R", wide = left + "€", front = "<" + stem, other = ">" + stem;
console.log(stem.length, left.slice(-2), right.slice(-2), wide.slice(-3), front.slice(0, 2), other.slice(0, 2));
// => 150 9L 9R 9L€ <0 >0
const cut = left.slice(100), longer = cut + "!" + stem, again = left + "?";
console.log(longer.slice(49, 54), again.slice(-3), stem + stem === stem.repeat(2));
// => 9L!01 9L? true

let nested = "x";
for (let i = 0; i < 300; i++) nested = i === 200 ? `«${nested}≫` : "(" + nested + ")";
console.log(nested.length, nested.indexOf("x"), nested.indexOf("≫"), nested.slice(298, 303));
// => 601 300 501 ((x))

// The same text is the same key in either width.
const narrowed = wide.slice(0, 150), table = { [stem]: "found" };
console.log(narrowed === stem, table[narrowed], narrowed < left, "é" < "€");
// => true found true true

let doubled = "ab";
try { for (;;) { doubled = doubled.length > 1e4 ? doubled.repeat(1e5) : doubled + doubled; } } catch (error) { console.log(error.name); }
// => RangeError
