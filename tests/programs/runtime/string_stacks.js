// heavy
// A long string serves as a stack at either end, and its earlier values stay as they were.
let seed = 1;
const below = n => (seed = seed * 48271 % 2147483647) % n;
for (const pieces of [["A", "BC", "DEF"], ["A", "λμ", "😀x"]]) {
    let text = "0123456789".repeat(300), model = text.split(""), faults = 0;
    const kept = [];
    for (let step = 0; step < 20000; step++) {
        const piece = pieces[below(3)], atFront = step % 5000 < 3000 ? below(50) > 0 : below(50) == 0;
        if (atFront) {
            text = piece + text.slice(1);
            model.splice(0, 1, ...piece.split(""));
        } else {
            text = `${text.slice(0, -2)}${piece}`;
            model.splice(-2, 2, ...piece.split(""));
        }
        const at = below(200) == 0 ? below(model.length) : atFront ? 0 : model.length - 1;
        faults += text.length != model.length || text[at] != model[at] || text.charCodeAt(at) != model[at].charCodeAt(0);
        faults += !(atFront ? text.startsWith(piece) : text.endsWith(piece));
        if (below(300) == 0) kept.push([text, model.join("")], [text.slice(40, -50), model.slice(40, -50).join("")]);
    }
    const known = new Set(kept.map(pair => pair[1]));
    console.log(faults, kept.every(([got, wanted]) => got === wanted && known.has(got)));
}
// => 0 true
// => 0 true
