function replaced(list, index, value) {
    const copy = list.slice();
    copy[index] = value;
    return copy;
}

function step(state, i, phase, taken) {
    return { phases: replaced(state.phases, i, phase), taken };
}

function successors(state, n) {
    const next = [], taken = state.taken;
    for (let i = 0; i < n; i++) {
        const right = (i + 1) % n, phase = state.phases[i];
        if (phase === "t" && !taken.includes(i)) {
            next.push(step(state, i, "w", [...taken, i]));
        } else if (phase === "w" && !taken.includes(right)) {
            next.push(step(state, i, "e", [...taken, right]));
        } else if (phase === "e") {
            next.push(step(state, i, "t", taken.filter((fork) => fork !== i && fork !== right)));
        }
    }
    return next;
}

function explore(n) {
    // The phases tell which forks are taken, so they are key enough.
    const start = { phases: Array(n).fill("t"), taken: [] };
    const seen = new Set([start.phases.join("")]), pending = [start];
    let deadlocks = 0;
    while (pending.length > 0) {
        const next = successors(pending.pop(), n);
        if (next.length === 0) deadlocks++;
        for (const state of next) {
            const key = state.phases.join("");
            if (!seen.has(key)) {
                seen.add(key);
                pending.push(state);
            }
        }
    }
    return seen.size + " configurations, " + deadlocks + " stuck";
}

console.log(explore(Number(process.argv[2] || 14)));
