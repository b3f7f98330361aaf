// `(a / constant) | 0` on integers is an integer division, which must cut and wrap as floats do.
function quotients(a) {
    return [(a / 10) | 0, (a / -7) | 0, (a / -1) | 0, (a / 1) | 0, (a / 4) | 0, (a / 0) | 0].join(" ");
}
for (let i = -1; i <= 1; i++) {
    console.log(quotients((i * 29) | 0));
    console.log(quotients(i < 0 ? -2147483648 : i > 0 ? 9007199254740991 : -9007199254740989));
}
// => -2 4 29 -29 -7 0
// => -214748364 306783378 -2147483648 -2147483648 -536870912 0
// => 0 0 0 0 0 0
// => -858993458 613566756 -3 3 1 0
// => 2 -4 -29 29 7 0
// => 858993459 -613566756 1 -1 -1 0
