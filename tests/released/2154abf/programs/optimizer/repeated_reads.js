// A property that is read again may have changed in between.
function twice(reader, writer, value) {
  const before = reader.x;
  writer.x = value;
  return `${before} ${reader.x} ${writer.x}`;
}
const one = { x: 1 }, other = { x: 2 }, heir = Object.create(one);
let count = 0;
const counting = { get x() { return ++count; }, set x(value) { count += value; } };
const cases = [[one, other], [one, one], [heir, one], [counting, other], [one, counting]];
for (const value of [5, 6, 0.5]) {
  console.log(cases.map(([reader, writer]) => twice(reader, writer, value)).join(", "));
}
// => 1 1 5, 1 5 5, 5 5 5, 1 2 5, 5 5 8
// => 5 5 6, 5 6 6, 6 6 6, 9 10 6, 6 6 17
// => 6 6 0.5, 6 0.5 0.5, 0.5 0.5 0.5, 18 19 0.5, 0.5 0.5 20.5

// The addition runs code that changes the property.
const around = (object, addend) => object.x + addend + object.x;
const meddler = { valueOf: () => (one.x = 100) };
console.log([1, 1, meddler].map((addend) => around(one, addend)).join(" ")); // => 2 2 200.5
