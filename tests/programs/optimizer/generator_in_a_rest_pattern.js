// A generator that has ended or thrown is not resumed when its pattern closes it.
function* logged(fails) {
    try {
        yield 1;
        if (fails) throw new Error("thrown");
    } finally {
        console.log("finally");
    }
}
function first(fails) {
    const [...[x]] = logged(fails);
    return x;
}
for (const fails of [false, true]) {
    try { console.log(first(fails)); } catch (error) { console.log(error.message); }
}
// => finally
// => 1
// => finally
// => thrown
let runs = 0;
const [...[]] = function* () { runs++; }();
console.log(runs); // => 1
