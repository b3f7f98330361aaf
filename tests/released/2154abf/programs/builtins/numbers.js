const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };

console.log((0.5).toFixed(0), (2.5).toFixed(0), (1.005).toFixed(2), (-1.125).toFixed(2), (9.995).toFixed(2));
// => 1 3 1.00 -1.13 9.99
console.log((99.5).toFixed(0), (-0).toFixed(1), (-1e-7).toFixed(2), (1e21).toFixed(2), (0.1).toFixed(25));
// => 100 0.0 -0.00 1e+21 0.1000000000000000055511151
console.log((25).toExponential(0), (0).toExponential(2), (123.456).toExponential(), (9.99e-7).toExponential(1));
// => 3e+1 0.00e+0 1.23456e+2 1.0e-6
console.log((25).toPrecision(1), (0.000001234).toPrecision(2), (1e-7).toPrecision(3), (999.9).toPrecision(3));
// => 3e+1 0.0000012 1.00e-7 1.00e+3
console.log((123.456).toPrecision(4), (123).toPrecision(3), (0).toPrecision(3), NaN.toPrecision(500));
// => 123.5 123 0.00 NaN
console.log((255).toString(2), (-255.5).toString(16), (0.1).toString(3), (2 ** 70).toString(36), (1 / 3).toString(7));
// => 11111111 -ff.8 0.0022002200220022002200220022002201 6x5kxtvuwik000 0.2222222222222222222
console.log((1234567.8915).toLocaleString(), (-999).toLocaleString(), (-1000).toLocaleString());
// => 1,234,567.892 -999 -1,000
console.log(failure(() => (1).toFixed(101)), failure(() => (1).toString(1)), failure(() => (1).toPrecision(0)));
// => RangeError RangeError RangeError
console.log(parseInt(" -0x1fz"), parseInt("12.9"), parseInt("z", 36), parseInt("2", 2), parseInt("-0"), parseInt("0x"));
// => -31 12 35 NaN -0 NaN
console.log(parseInt("9007199254740993123"), parseInt("20000000000001801", 16), parseInt("7", 37));
// => 9007199254740993000 36893488147419110000 NaN
console.log(parseFloat(" 1.5e3x"), parseFloat("-.5"), parseFloat("1e"), parseFloat("."), parseFloat("-Infinityx"));
// => 1500 -0.5 1 NaN -Infinity
console.log(Number("0b11"), Number(" "), Number("1_0"), Number(2n ** 64n + 2049n), Number.parseInt === parseInt);
// => 3 0 NaN 18446744073709556000 true
console.log(Number.isInteger(5.0), Number.isSafeInteger(2 ** 53), Number.isNaN("x"), isNaN("x"), isFinite("1"));
// => true false false true true

console.log(Math.round(2.5), Math.round(-2.5), Math.round(-0.2), Math.round(0.49999999999999994), Math.sign(-0));
// => 3 -2 -0 0 -0
console.log(Math.max(), Math.min(), Math.max(-0, 0), Math.min(0, -0), Math.max(1, NaN, 2), Math.min("2", 3));
// => -Infinity Infinity 0 -0 NaN 2
console.log(Math.hypot(3, 4), Math.hypot(), Math.hypot(NaN, Infinity), Math.hypot(0, NaN), Math.hypot(1e200, 1e200));
// => 5 0 Infinity NaN 1.414213562373095e+200
console.log(Math.clz32(1), Math.imul(2 ** 31, 3), Math.fround(0.1), Math.cbrt(27), Math.pow(-1, Infinity));
// => 31 -2147483648 0.10000000149011612 3 NaN
console.log(Math.sin(1), Math.cos(1e10), Math.exp(1), Math.log(10), Math.atan2(1, -1), Math.log2(8), Math.log10(1000));
// => 0.8414709848078965 0.873119622676856 2.718281828459045 2.302585092994046 2.356194490192345 3 3
const draws = Array.from({ length: 200 }, Math.random);
console.log(draws.every((draw) => draw >= 0 && draw < 1), new Set(draws).size); // => true 200
