// A built-in's half-converted arguments outlast a callback that fills every float register.
const busy = (result) => ({
    valueOf() {
        let a = result + 0.5, b = a * 2, c = a * 3, d = a * 4, e = a * 5, f = a * 6, g = a * 7;
        let h = a * 8, i = a * 9, j = a * 10, k = a * 11, l = a * 12, m = a * 13, n = a * 14;
        let o = a * 15, p = a * 16, q = a * 17, r = a * 18, s = a * 19, t = a * 20;
        for (let round = 0; round < 3; round++) {
            a += b / 2; b += c / 2; c += d / 2; d += e / 2; e += f / 2; f += g / 2; g += h / 2;
            h += i / 2; i += j / 2; j += k / 2; k += l / 2; l += m / 2; m += n / 2; n += o / 2;
            o += p / 2; p += q / 2; q += r / 2; r += s / 2; s += t / 2; t += a / 2;
        }
        return a > 0 ? result : NaN;
    },
});
const values = [2, 3, 6].map(busy);
console.log(Math.hypot(...values), Math.max(...values), Math.min(...values)); // => 7 6 2
console.log(Math.pow(...values), values[0] * values[1] - values[2]); // => 8 0
console.log(Date.UTC(busy(1970), ...values)); // => 5292000000
