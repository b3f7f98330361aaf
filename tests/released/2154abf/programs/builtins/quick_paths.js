// Each quick path beside the inputs at its edge, and the changes that must turn it off.
console.log([0.5, 2.5, -2.5, 1.005, 0.125, 0, -1e-300, 5e-324, 2 ** 52, 2 ** 52 - 0.5, 1e20].map((n) => n.toFixed(2) + "/" + n.toFixed(0)).join(" "));
// => 0.50/1 2.50/3 -2.50/-3 1.00/1 0.13/0 0.00/0 -0.00/-0 0.00/0 4503599627370496.00/4503599627370496 4503599627370495.50/4503599627370496 100000000000000000000.00/100000000000000000000
console.log((0.1).toFixed(22), (0.1).toFixed(23), (123.456).toFixed(18), (0.9995).toLocaleString(), (999999.9996).toLocaleString());
// => 0.1000000000000000055511 0.10000000000000000555112 123.456000000000003070 1 1,000,000
console.log((0).toString(2), (255).toString(16), (-255).toString(36), (2 ** 52).toString(7), (2 ** 70).toString(32));
// => 0 ff -73 2523420223060136362 100000000000000
console.log(Number("007"), Number("999999999999999999999"), parseInt("-0"), parseFloat("-12"), parseInt("12", 8), Number("1:"));
// => 7 1e+21 -0 -12 10 NaN
console.log("aZ_é".toUpperCase(), "aZ_".toLowerCase(), "a".repeat(65).toUpperCase().length, "aaaaaaaaaaab".indexOf("b"));
// => AZ_É az_ 65 11
console.log(["b", "A", "a", "a1", "Ab", "aB", "_", " ", "10", "9", "", "á"].sort((x, y) => x.localeCompare(y)).join("|"));
// => | |_|10|9|a|A|á|a1|aB|Ab|b

const wide = 2n ** 192n, full = wide - 1n;
console.log(full + 1n === wide, wide - full, full - wide, -wide + wide, -wide - wide === -2n * wide, 0n * -wide, 1n - wide === -full);
// => true 1n -1n 0n true 0n true
console.log(full * -full === -(wide ** 2n) + 2n * wide - 1n, (3n ** 2000n * 7n ** 2000n) % 1000003n);
// => true 166121n

const letter = /[a-z]/, end = /$/;
console.log(["a", "1", "a", "ÿ", "ā"].map((c) => letter.test(c)), end.test("x"), RegExp.leftContext);
// => [ true, false, true, false, false ] true x
const fixed = Object.defineProperty(/a/g, "lastIndex", { writable: false });
const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };
const [first, second] = ["a", "ba"].map((text) => /a/.exec(text));
first.extra = delete first.index;
console.log(failure(() => fixed.exec("a")), Object.keys(first), Object.keys(second), second.index);
// => TypeError [ '0', 'input', 'groups', 'extra' ] [ '0', 'index', 'input', 'groups' ] 1

const record = { a: { toJSON() { delete record.b; record.c = 4; return 1; } }, b: 2, c: 3 };
console.log(JSON.stringify(record), JSON.stringify(['a"\n', "é"], function (key, value) { return key ? value : [this[""]]; }));
// => {"a":1,"c":4} [["a\"\n","é"]]

const own = Object.assign(new Set([1]), { *[Symbol.iterator]() { yield "own"; } });
console.log([...own], [...new Set([1, 1, 2])], [...new Map([[1, 2]])]);
// => [ 'own' ] [ 1, 2 ] [ [ 1, 2 ] ]
const add = Set.prototype.add;
Set.prototype.add = function (member) { return add.call(this, 2 * member); };
Map.prototype[Symbol.iterator] = Map.prototype.values;
console.log([...new Set([1, 2])], [...new Map([[1, 2]])]);
// => [ 2, 4 ] [ 2 ]
console.log([..."aÿ"], [..."a😀"].length, [..."a".repeat(1025)].length);
// => [ 'a', 'ÿ' ] 2 1025
Object.getPrototypeOf(""[Symbol.iterator]()).next = () => ({ done: true });
console.log([..."ab"]);
// => []
