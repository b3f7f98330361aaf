// Two values line by line, with `+` before the actual one's lines and `-` before the expected one's.

const MOST_LINES = 50;

// So many equal lines stand on each side of a gap in the middle, and so many at the end.
const CONTEXT = 2;
const TAIL = 3;

const GAP = "...";

const unmarked = lines => lines.map(line => "  " + line);

// Leaves out the middle, unless that is a single line.
function abridged(lines, before, after) {
    if (lines.length <= before + after + 1) return unmarked(lines);
    return [...unmarked(lines.slice(0, before)), GAP, ...unmarked(lines.slice(-after))];
}

// The line that both have, if they differ by a comma at most.
function common(actual, expected) {
    if (actual === expected || actual === expected + ",") return actual;
    return expected === actual + "," ? expected : undefined;
}

// Gives the text, and whether it leaves anything out. The two lists must differ.
module.exports = function diff(actual, expected) {
    let shared = 0;
    const shorter = Math.min(actual.length, expected.length);
    while (shared < shorter && actual.at(-1 - shared) === expected.at(-1 - shared)) shared++;
    const ending = actual.slice(actual.length - shared);
    const tail = shared > TAIL + 1 ? ["  " + ending[0], GAP, ...unmarked(ending.slice(-TAIL))] : unmarked(ending);
    const [left, right] = [actual, expected].map(lines => lines.slice(0, lines.length - shared));

    const shown = [], length = Math.max(left.length, right.length);
    let equal = [], removed = [];
    const settle = () => {
        if (equal.length === 0) return;
        shown.push(...removed, ...abridged(equal, CONTEXT, CONTEXT));
        [equal, removed] = [[], []];
    };
    for (let index = 0; index < length; index++) {
        const line = index < left.length && index < right.length ? common(left[index], right[index]) : undefined;
        if (line !== undefined) {
            equal.push(line);
            continue;
        }
        settle();
        if (index < left.length) shown.push("+ " + left[index]);
        if (index < right.length) removed.push("- " + right[index]);
        if (shown.length + removed.length > MOST_LINES && index < length - 2) {
            return {text: [...shown, GAP, ...removed, GAP].join("\n"), isAbridged: true};
        }
    }
    settle();
    const lines = [...shown, ...removed, ...tail];
    return {text: lines.join("\n"), isAbridged: lines.includes(GAP)};
};
