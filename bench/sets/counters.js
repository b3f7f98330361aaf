let seed = 17;
function random(bound) {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
}

const names = Array.from({ length: 12 }, (_, q) => "q" + q), rulesOf = new Map();
for (const name of names) {
    const rule = () => ({ to: names[random(12)], dx: random(5) - 2, dy: random(5) - 2 });
    rulesOf.set(name, Array.from({ length: 4 }, rule));
}

function distances(limit) {
    const distance = new Map([["q0,5,5", 0]]);
    let frontier = [{ state: "q0", x: 5, y: 5 }], steps = 0;
    while (frontier.length > 0) {
        const next = [];
        steps++;
        for (const at of frontier) {
            for (const rule of rulesOf.get(at.state)) {
                const x = at.x + rule.dx, y = at.y + rule.dy;
                if (x < 0 || x >= limit || y < 0 || y >= limit) continue;
                const key = rule.to + "," + x + "," + y;
                if (!distance.has(key)) {
                    distance.set(key, steps);
                    next.push({ state: rule.to, x, y });
                }
            }
        }
        frontier = next;
    }
    return distance.size + " configurations within " + steps + " steps";
}

console.log(distances(Number(process.argv[2] || 200)));
