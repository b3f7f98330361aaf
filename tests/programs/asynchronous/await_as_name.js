// In a script, `await` and `async` are still names.
function await(x) { return x + 1; }
const async = async => await(async);
console.log(await (1), async(2)); // => 2 3
(async function () { console.log(await (1)); })(); // => 1
