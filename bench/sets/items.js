let seed = 7;
function random(bound) {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
}

const size = Number(process.argv[2] || 40);
const rules = [{ head: "S", body: ["N0"] }], rulesOf = new Map(), first = new Map();
for (let n = 0; n < size; n++) {
    rulesOf.set("N" + n, [0, 1, 2].map((k) => rules.length + k));
    first.set("N" + n, new Set());
    for (let k = 0; k < 3; k++) {
        const body = [0, 1, 2].map(() => (random(5) < 2 ? "N" + random(size) : "t" + random(12)));
        rules.push({ head: "N" + n, body });
    }
}

const firstOf = (symbol) => first.get(symbol) ?? [symbol];
for (let round = 1; round <= size; round++) {
    for (const rule of rules.slice(1)) for (const b of firstOf(rule.body[0])) first.get(rule.head).add(b);
}

const keyOf = (rule, dot, lookahead) => rule + "." + dot + lookahead;

function closure(kernel) {
    const items = kernel.slice(), seen = new Set(kernel.map((item) => keyOf(...item)));
    for (const [rule, dot, lookahead] of items) {
        const body = rules[rule].body, expansions = rulesOf.get(body[dot]);
        if (!expansions) continue;
        const lookaheads = dot + 1 < body.length ? firstOf(body[dot + 1]) : [lookahead];
        for (const added of expansions) {
            for (const b of lookaheads) {
                const key = keyOf(added, 0, b);
                if (!seen.has(key)) {
                    seen.add(key);
                    items.push([added, 0, b]);
                }
            }
        }
    }
    return items;
}

function build() {
    const states = [[[0, 0, "$"]]], ids = new Map([[keyOf(0, 0, "$"), 0]]), delta = [];
    let transitions = 0;
    for (const kernel of states) {
        const moves = new Map(), row = new Map();
        for (const [rule, dot, lookahead] of closure(kernel)) {
            const symbol = rules[rule].body[dot];
            if (symbol === undefined) continue;
            let target = moves.get(symbol);
            if (!target) moves.set(symbol, (target = []));
            target.push([rule, dot + 1, lookahead]);
        }
        for (const [symbol, target] of moves) {
            const key = target.map((item) => keyOf(item[0], item[1], item[2])).sort().join();
            let id = ids.get(key);
            if (id === undefined) ids.set(key, (id = states.push(target) - 1));
            row.set(symbol, id);
        }
        delta.push(row);
        transitions += row.size;
    }
    return states.length + " states, " + transitions + " transitions";
}

console.log(build());
