const { Reader, later } = require("./_modules/eager");
console.log(new Reader().read()); // => true
for (const run of [later, () => new Reader().lines()]) {
    try { run(); } catch (error) { console.log(error.message); }
}
// => Cannot destructure undefined
