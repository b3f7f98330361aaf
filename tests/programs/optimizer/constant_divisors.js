// Division by a constant, which is a multiplication, agrees with division by the same variable.
const [three, seven, ten, prime, large] = Object.values({a: 3, b: 7, c: 10, d: 1000003, e: 2147483647});
let faults = 0, count = 0;
for (let power = 1; power <= 2 ** 53; power *= 2) {
    for (let near = -12; near <= 12; near++) {
        for (const n of [power + near, near - power]) {
            const got = [n % 3, n % 7, n % 1000003, n % 2147483647, Math.floor(n / 7), Math.trunc(n / 10), (n / 3) | 0];
            const wanted = [n % three, n % seven, n % prime, n % large, Math.floor(n / seven), Math.trunc(n / ten), (n / three) | 0];
            faults += got.some((it, index) => !Object.is(it, wanted[index]));
            count++;
        }
    }
}
console.log(count, faults);
// => 2700 0
