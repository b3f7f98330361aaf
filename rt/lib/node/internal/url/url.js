// `URL`.

const {coded} = require("internal/errors");
const {ESCAPED, escape, escapeQuery, isSpecial, isOpaque, readHost, readPort, readPath, readUrl} =
    require("internal/url/parse");
const {URLSearchParams, bindToQuery} = require("internal/url/parameters");

function partsOf(input, base) {
    const parent = base === undefined ? undefined : readUrl(`${base}`);
    return parent === null ? null : readUrl(`${input}`, parent);
}

function checkedPartsOf(input, base) {
    const parts = partsOf(input, base);
    if (parts !== null) return parts;
    const error = Object.assign(coded(TypeError, "ERR_INVALID_URL", "Invalid URL"), {input: `${input}`});
    if (base !== undefined) error.base = `${base}`;
    throw error;
}

const clean = value => `${value}`.replace(/[\t\n\r]/g, "");

const SHOWN = "href origin protocol username password host hostname port pathname search searchParams hash";

// A setter ignores what is not valid.
class URL {
    #parts;
    #parameters = new URLSearchParams();

    constructor(input, base = undefined) {
        this.#parts = checkedPartsOf(input, base);
        this.#bindQuery();
    }

    static canParse(input, base = undefined) { return partsOf(input, base) !== null; }
    static parse(input, base = undefined) { return URL.canParse(input, base) ? new URL(input, base) : null; }

    #bindQuery() {
        bindToQuery(this.#parameters, this.#parts.query ?? "", query => this.#parts.query = query || null);
    }

    get #mayHaveLogin() { return Boolean(this.#parts.host) && this.#parts.scheme !== "file"; }

    get href() {
        const {scheme, username, password, host, path, query, fragment} = this.#parts;
        const login = username || password ? `${username}${password && ":" + password}@` : "";
        const authority = host !== null ? `//${login}${this.host}` : path.startsWith("//") ? "/." : "";
        return `${scheme}:${authority}${path}${query === null ? "" : "?" + query}${fragment === null ? "" : "#" + fragment}`;
    }

    set href(value) {
        this.#parts = checkedPartsOf(value);
        this.#bindQuery();
    }

    get origin() {
        const {scheme, path} = this.#parts;
        if (scheme === "blob" && /^https?:/i.test(path)) return URL.parse(path)?.origin ?? "null";
        return isSpecial(scheme) && scheme !== "file" ? `${scheme}://${this.host}` : "null";
    }

    get protocol() { return this.#parts.scheme + ":"; }
    get username() { return this.#parts.username; }
    get password() { return this.#parts.password; }
    get host() { return this.hostname + (this.port && ":" + this.port); }
    get hostname() { return this.#parts.host ?? ""; }
    get port() { return this.#parts.port; }
    get pathname() { return this.#parts.path; }
    get search() { return this.#parts.query ? "?" + this.#parts.query : ""; }
    get searchParams() { return this.#parameters; }
    get hash() { return this.#parts.fragment ? "#" + this.#parts.fragment : ""; }
    get [Symbol.toStringTag]() { return "URL"; }

    set protocol(value) {
        const parts = this.#parts, scheme = /^([a-z][a-z\d+.-]*)(:|$)/.exec(clean(value).toLowerCase())?.[1];
        if (scheme === undefined || isSpecial(scheme) !== isSpecial(parts.scheme)) return;
        if (scheme === "file" ? parts.username || parts.password || parts.port : isSpecial(scheme) && !parts.host) return;
        parts.scheme = scheme;
        parts.port = readPort(parts.port, scheme);
    }

    set username(value) { if (this.#mayHaveLogin) this.#parts.username = escape(`${value}`, ESCAPED.user); }
    set password(value) { if (this.#mayHaveLogin) this.#parts.password = escape(`${value}`, ESCAPED.user); }

    // Says whether it has taken the name.
    #setHostname(name) {
        const parts = this.#parts, host = isOpaque(parts) ? null : readHost(name, parts.scheme);
        if (host === null || host === "" && (parts.username || parts.password || parts.port)) return false;
        parts.host = host;
        return true;
    }

    set hostname(value) { this.#setHostname(clean(value).split(/[/\\?#]/)[0]); }

    set host(value) {
        const [, name, digits] = /^(\[[^\]]*\]|[^:/\\?#]*)(?::(\d+))?/.exec(clean(value));
        if (this.#setHostname(name) && digits !== undefined) this.port = digits;
    }

    set port(value) {
        const digits = /^\d+|^$/.exec(clean(value))?.[0], parts = this.#parts;
        if (digits !== undefined && this.#mayHaveLogin) parts.port = readPort(digits, parts.scheme) ?? parts.port;
    }

    set pathname(value) {
        const parts = this.#parts, text = clean(value), hasSlashes = isSpecial(parts.scheme);
        if (isOpaque(parts)) return;
        const isEmpty = text === "" && !hasSlashes && parts.host !== null;
        parts.path = isEmpty ? "" : readPath(text.replace(hasSlashes ? /^[/\\]/ : /^\//, ""), parts.scheme);
    }

    set search(value) {
        this.#parts.query = `${value}` === "" ? null : escapeQuery(clean(value).replace(/^\?/, ""), this.#parts.scheme);
        this.#bindQuery();
    }

    set hash(value) {
        this.#parts.fragment = `${value}` === "" ? null : escape(clean(value).replace(/^#/, ""), ESCAPED.fragment);
    }

    toString() { return this.href; }
    toJSON() { return this.href; }

    [Symbol.for("nodejs.util.inspect.custom")](_depth, options, inspect) {
        return "URL " + inspect(Object.fromEntries(SHOWN.split(" ").map(name => [name, this[name]])), options);
    }
}

module.exports = {URL, URLSearchParams};
