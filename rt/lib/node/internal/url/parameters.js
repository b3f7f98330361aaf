// `URLSearchParams`.

const {coded} = require("internal/errors");
const {ESCAPED, escape, unescape} = require("internal/url/parse");

const text = value => `${value}`.toWellFormed();

function readPairs(query) {
    return query.split("&").filter(pair => pair !== "").map(pair => {
        const [name, ...value] = pair.replaceAll("+", " ").split("=");
        return [unescape(name), unescape(value.join("="))];
    });
}

function pairOf(items) {
    const pair = typeof items === "object" && items?.[Symbol.iterator] ? Array.from(items, text) : [];
    if (pair.length === 2) return pair;
    throw coded(TypeError, "ERR_INVALID_TUPLE", "Each query pair must be an iterable [name, value] tuple");
}

// Has parameters show a URL's query, and tell the URL of their changes.
let bindToQuery;

class URLSearchParams {
    #pairs;
    #tell = null;

    static {
        bindToQuery = (parameters, query, tell) => {
            parameters.#pairs = readPairs(query);
            parameters.#tell = tell;
        };
    }

    constructor(source = "") {
        this.#pairs = source === null || typeof source !== "object" ? readPairs(`${source}`.replace(/^\?/, ""))
            : Array.from(source[Symbol.iterator] ? source : Object.entries(source), pairOf);
    }

    #change(pairs) {
        this.#pairs = pairs;
        this.#tell?.(this.toString());
    }

    #matcher(name, value) {
        return pair => pair[0] === text(name) && (value === undefined || pair[1] === text(value));
    }

    get size() { return this.#pairs.length; }
    get [Symbol.toStringTag]() { return "URLSearchParams"; }

    get(name) { return this.#pairs.find(this.#matcher(name))?.[1] ?? null; }
    getAll(name) { return this.#pairs.filter(this.#matcher(name)).map(pair => pair[1]); }
    has(name, value) { return this.#pairs.some(this.#matcher(name, value)); }

    append(name, value) {
        this.#pairs.push([text(name), text(value)]);
        this.#change(this.#pairs);
    }

    delete(name, value) {
        const matches = this.#matcher(name, value);
        this.#change(this.#pairs.filter(pair => !matches(pair)));
    }

    set(name, value) {
        const matches = this.#matcher(name), first = this.#pairs.findIndex(matches);
        const others = this.#pairs.filter(pair => !matches(pair));
        this.#change(others.toSpliced(first < 0 ? others.length : first, 0, [text(name), text(value)]));
    }

    sort() {
        this.#change(this.#pairs.sort(([left], [right]) => left < right ? -1 : left > right ? 1 : 0));
    }

    *entries() { for (let index = 0; index < this.#pairs.length; index++) yield [...this.#pairs[index]]; }
    *keys() { for (const [name] of this) yield name; }
    *values() { for (const [, value] of this) yield value; }
    [Symbol.iterator]() { return this.entries(); }

    forEach(callback, receiver) {
        for (const [name, value] of this) callback.call(receiver, value, name, this);
    }

    toString() {
        const escaped = part => escape(part, ESCAPED.form).replaceAll(" ", "+");
        return this.#pairs.map(pair => pair.map(escaped).join("=")).join("&");
    }

    [Symbol.for("nodejs.util.inspect.custom")](_depth, options, inspect) {
        const pairs = this.#pairs.map(pair => pair.map(part => inspect(part, options)).join(" => "));
        return pairs.length === 0 ? "URLSearchParams {}" : `URLSearchParams { ${pairs.join(", ")} }`;
    }
}

module.exports = {URLSearchParams, bindToQuery};
