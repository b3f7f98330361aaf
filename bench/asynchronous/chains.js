// Builds chains of `then`, and gathers them with `Promise.all`.
function chain(start, length) {
    let promise = new Promise(resolve => resolve(start));
    for (let i = 0; i < length; i++) promise = promise.then(x => x + i);
    return promise;
}
async function main() {
    let sum = 0;
    for (let round = 0; round < 1000; round++) {
        const results = await Promise.all(Array.from({ length: 500 }, (_, i) => chain(i, 10)));
        sum += results.reduce((a, b) => a + b);
    }
    console.log(sum);
}
main();
