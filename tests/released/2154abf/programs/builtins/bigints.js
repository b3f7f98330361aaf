const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };

let factorial = 1n;
for (let factor = 1n; factor <= 40n; factor++) factorial *= factor;
console.log(factorial, factorial.toString(36), factorial / 10n ** 40n, -factorial % 1000000007n);
// => 815915283247897734345611269596115894272000000000n gozwjn3ihv4ow7adjlppts000000000 81591528n -799434881n
console.log(2n ** 127n, -(2n ** 127n) - 1n, 1n << 126n << 1n, -7n / 2n, -7n % 2n, -7n >> 1n, 1n << -1n, -1n >> 200n);
// => 170141183460469231731687303715884105728n -170141183460469231731687303715884105729n 170141183460469231731687303715884105728n -3n -1n -4n 0n -1n
console.log(~5n, -6n & 0xffn, -6n | 1n, (2n ** 130n - 1n) ^ -1n, 0n ** 0n, (-1n) ** (2n ** 70n + 1n));
// => -6n 250n -5n -1361129467683753853853498429727072845824n 1n -1n
console.log(1n < 1.5, 2n > 1.5, -1n > -1.5, 1n == 1, 1n == "1", 1n < "x", 1n < Infinity, 2n ** 64n == 2 ** 64);
// => true true true true true false true true
console.log(-(2n ** 70n) < -(2n ** 69n), -1n < 0n, 2n ** 64n === 2n ** 64n, [3n, -1n, 20n].sort().join());
// => true true true -1,20,3
console.log(BigInt(" 0x10 "), BigInt(""), BigInt("-12"), BigInt(1e21), BigInt(true), 0b101n, 0o17n, 1_000n);
// => 16n 0n -12n 1000000000000000000000n 1n 5n 15n 1000n
console.log(BigInt.asIntN(8, 255n), BigInt.asUintN(64, -1n), BigInt.asIntN(70, 2n ** 69n), BigInt.asUintN(0, 5n));
// => -1n 18446744073709551615n -590295810358705651712n 0n
console.log(BigInt.asUintN(65, -1n), BigInt.asIntN(2 ** 40, -5n), (1234567n).toLocaleString(), typeof Object(1n));
// => 36893488147419103231n -5n 1,234,567 object
console.log(failure(() => 1n / 0n), failure(() => 1n + 1), failure(() => 2n ** -1n), failure(() => 1n << 2n ** 40n));
// => RangeError TypeError RangeError RangeError
console.log(failure(() => BigInt(1.5)), failure(() => BigInt("1_0")), failure(() => BigInt("-+1")), failure(() => +1n));
// => RangeError SyntaxError SyntaxError TypeError
