// Passes numbers through a pipeline of async generators.
async function* numbers(count) {
    for (let i = 0; i < count; i++) yield i;
}
async function* multiples(source, factor) {
    for await (const number of source) if (number % factor === 0) yield number;
}
async function main() {
    let sum = 0;
    for await (const number of multiples(numbers(5_000_000), 3)) sum += number;
    console.log(sum);
}
main();
