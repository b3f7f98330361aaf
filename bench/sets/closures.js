let seed = 13;
function random(bound) {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
}

function randomNfa(n) {
    const A = { initial: "s0", finals: new Set(), delta: new Map() };
    const names = Array.from({ length: n }, (_, q) => "s" + q);
    for (const name of names) {
        if (random(4) === 0) A.finals.add(name);
        const row = { epsilon: [], a: [], b: [] };
        for (let i = 0; i < 2; i++) row[["epsilon", "a", "a", "b", "b"][random(5)]].push(names[random(n)]);
        A.delta.set(name, row);
    }
    for (const a of ["a", "b"]) {
        A.delta.get("s0")[a].push("s0");
        for (let i = 0; i < 5; i++) A.delta.get("s0")[a].push(names[random(n)]);
    }
    return A;
}

function finalsMet(A, length) {
    function close(S) {
        for (const q of S) for (const r of A.delta.get(q).epsilon) S.add(r);
        return S;
    }
    let current = close(new Set([A.initial])), met = 0;
    for (let i = 0; i < length; i++) {
        const a = random(2) === 0 ? "a" : "b", next = new Set();
        for (const q of current) for (const r of A.delta.get(q)[a]) next.add(r);
        current = close(next);
        for (const q of current) if (A.finals.has(q)) met++;
    }
    return met;
}

console.log(finalsMet(randomNfa(600), Number(process.argv[2] || 60000)) + " final states met");
