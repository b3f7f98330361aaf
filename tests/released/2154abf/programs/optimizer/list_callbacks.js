// Inlined list methods keep to the standard with holes, changing lists and subclasses.
function all(list) {
    let calls = 0;
    list.forEach(() => calls++);
    const mapped = list.map((x, i) => x * i);
    return [
        calls, mapped.join("/"), 1 in mapped, mapped.constructor.name, list.filter(x => x !== 3).length,
        list.some(x => x === undefined), list.every(x => x > 0), list.find(x => x > 1),
        list.findIndex(x => x === undefined), list.reduce((sum, x, i, self) => sum + x + self.length, "r"),
    ].join(" ");
}
class Row extends Array {}
for (const list of [[1, 2, 3], [1, , 3], [], Row.of(4, 5), new Int8Array([3, 2])]) console.log(all(list));

const growing = [1, 2], shrinking = [1, 2, 3, 4];
console.log(growing.map(x => growing.push(x)).join(), shrinking.map(() => shrinking.pop()).join());
try {
    [1, 2].forEach(x => { if (x === 2) throw x; });
} catch (thrown) {
    console.log(thrown);
}

// => 3 0/2/6 true Array 2 false true 2 -1 r132333
// => 2 0//6 false Array 1 false true 3 1 r1333
// => 0  false Array 0 false true  -1 r
// => 2 0/5 true Row 2 false true 4 -1 r4252
// => 2 0/2 true Int8Array 1 false true 3 -1 r3222
// => 3,4 4,3,,
// => 2
