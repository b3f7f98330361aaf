let seed = 11;
function random(bound) {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
}

function redundantDfa(n) {
    const A = { finals: new Set(), alphabet: ["a", "b"], delta: new Map() };
    for (let q = 0; q < n; q++) {
        const isFinal = random(2) === 0, onA = random(n), onB = random(n);
        for (let copy = 0; copy < 4; copy++) {
            const name = "q" + (4 * q + copy);
            if (isFinal) A.finals.add(name);
            A.delta.set(name, { a: "q" + (4 * onA + random(4)), b: "q" + (4 * onB + random(4)) });
        }
    }
    return A;
}

function countClasses(A) {
    const before = new Map(), blockOf = new Map(), blocks = [new Set(), new Set()];
    for (const q of A.delta.keys()) {
        const b = A.finals.has(q) ? 0 : 1;
        before.set(q, { a: [], b: [] });
        blockOf.set(q, b);
        blocks[b].add(q);
    }
    for (const [q, row] of A.delta) for (const a of A.alphabet) before.get(row[a])[a].push(q);
    const pending = [0];
    while (pending.length > 0) {
        const splitter = [...blocks[pending.pop()]];
        for (const a of A.alphabet) {
            const touched = new Map();
            for (const q of splitter) {
                for (const p of before.get(q)[a]) {
                    const b = blockOf.get(p), inside = touched.get(b);
                    if (inside) inside.push(p);
                    else touched.set(b, [p]);
                }
            }
            for (const [b, inside] of touched) {
                if (inside.length === blocks[b].size) continue;
                for (const q of inside) blocks[b].delete(q);
                let smaller = new Set(inside);
                if (smaller.size > blocks[b].size) [smaller, blocks[b]] = [blocks[b], smaller];
                for (const q of smaller) blockOf.set(q, blocks.length);
                pending.push(blocks.length);
                blocks.push(smaller);
            }
        }
    }
    return blocks.length;
}

console.log(countClasses(redundantDfa(Number(process.argv[2] || 30000))) + " classes");
