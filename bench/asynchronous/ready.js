// Awaits values that are ready: numbers, settled promises, and the results of async functions.
const ROUNDS = 10_000_000;
const double = async x => 2 * x;
async function main() {
    const one = Promise.resolve(1);
    let sum = 0;
    for (let i = 0; i < ROUNDS; i++) sum += await i;
    for (let i = 0; i < ROUNDS; i++) sum += await one;
    for (let i = 0; i < ROUNDS; i++) sum += await double(i);
    console.log(sum);
}
main();
