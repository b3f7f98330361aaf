// No integer shortcut loses the sign of zero.
const show = x => (Object.is(x, -0) ? "-0" : String(x));
for (let i = -1; i <= 1; i++) {
    const results = [i * 0, 0 * -i, -i, (i * 4) % 2, i / -Infinity, Math.ceil(i / 2), Math.trunc(i / 3)];
    console.log(results.map(show).join(" "));
}
for (let i = 0; i < 2; i++) {
    const zero = i * -1 + i * 1 - 0, minus = -i * (1 - i);
    console.log(show(zero), show(minus), show(minus + minus), show(minus - 0), minus === 0, 1 / minus);
    console.log(show(Math.max(minus, 0)), show(Math.min(0, minus)), show(Math.abs(minus)), [7][minus]);
}

// => -0 0 1 -0 0 -0 -0
// => 0 -0 -0 0 -0 0 0
// => 0 -0 -1 0 -0 1 0
// => 0 -0 -0 -0 true -Infinity
// => 0 -0 0 7
// => 0 -0 -0 -0 true -Infinity
// => 0 -0 0 7
