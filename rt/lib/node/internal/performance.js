// What `performance` has besides `now`: its origin, marks and measures.

const {coded} = require("internal/errors");
const {addMembers} = require("internal/process/members");

let entries = [];

function record(entryType, name, startTime, duration, detail = null) {
    const entry = {name: `${name}`, entryType, startTime, duration, detail};
    entries.push(entry);
    return entry;
}

// A time, or the name of a mark.
function timeOf(point) {
    const time = typeof point === "number" ? point
        : entries.findLast(it => it.entryType === "mark" && it.name === point)?.startTime;
    if (time !== undefined) return time;
    throw Object.assign(coded(Error, 12, `The "${point}" performance mark has not been set`), {name: "SyntaxError"});
}

const matches = (entry, name, type) => entry.name === (name ?? entry.name) && entry.entryType === (type ?? entry.entryType);
const find = (name, type) => entries.filter(it => matches(it, name, type)).sort((a, b) => a.startTime - b.startTime);
const clear = (name, type) => void (entries = entries.filter(it => !matches(it, name, type)));

addMembers(performance, {
    timeOrigin: Date.now() - performance.now(),
    mark: (name, options) => record("mark", name, options?.startTime ?? performance.now(), 0, options?.detail),

    measure(name, from, to) {
        const {start, end = to, duration, detail} = typeof from === "object" && from !== null ? from : {start: from};
        const hasLength = duration !== undefined;
        const last = end !== undefined ? timeOf(end)
            : hasLength && start !== undefined ? timeOf(start) + duration : performance.now();
        const first = start !== undefined ? timeOf(start) : hasLength ? last - duration : 0;
        return record("measure", name, first, last - first, detail);
    },

    getEntries: () => find(),
    getEntriesByName: (name, type) => find(name, type),
    getEntriesByType: type => find(undefined, type),
    clearMarks: name => clear(name, "mark"),
    clearMeasures: name => clear(name, "measure"),
});
