// heavy
// Past a limit comes an error that names it, before any memory is spent.
// env: AJS_MAX_MEMORY=100M
const attempt = (run) => { try { run(); } catch (error) { console.log(`${error}`); } };
attempt(() => "ab".repeat(2 ** 28)); // => RangeError: Invalid string length: the limit is 536870888
attempt(() => "".padEnd(2 ** 29)); // => RangeError: Invalid string length: the limit is 536870888
attempt(() => new Array(2 ** 30).join()); // => RangeError: Invalid string length: the limit is 536870888
attempt(() => new Array(2 ** 32)); // => RangeError: Invalid array length: it must be an integer from 0 to 4294967295
attempt(() => ([].length = -1)); // => RangeError: Invalid array length: it must be an integer from 0 to 4294967295
attempt(() => new Array(2 ** 32 - 1).push(0)); // => RangeError: Invalid array length: it must be an integer from 0 to 4294967295
attempt(() => Math.max.apply(null, { length: 2 ** 30 })); // => RangeError: Too many arguments: the limit is 134217728

const sparse = [];
for (let power = 1; power <= 32; power++) sparse[2 ** power - 2] = power;
console.log(sparse.length, Object.keys(sparse).length, sparse[1022]); // => 4294967295 32 10
