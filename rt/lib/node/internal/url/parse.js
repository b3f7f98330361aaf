// Reads a URL into its parts, as the WHATWG standard does. Host names must be ASCII.

const {unsupported} = require("internal/errors");

// The special schemes, with their usual ports.
const PORTS = {__proto__: null, ftp: "21", file: "", http: "80", https: "443", ws: "80", wss: "443"};

const isSpecial = scheme => scheme in PORTS;

// What each part escapes, besides controls and all that is not ASCII.
const ESCAPED = {
    opaque: "",
    fragment: ' "<>`',
    query: ' "#<>',
    specialQuery: ' "#<>\'',
    path: ' "#<>?`{}',
    user: ' "#<>?`{}/:;=@[\\]^|',
    form: '"#<>?`{}/:;=@[\\]^|$%&+,!\'()~',
};

function escape(text, escaped) {
    let result = "";
    for (const byte of $codec.encodeText(text, "utf8", Uint8Array)) {
        const character = String.fromCharCode(byte), isPlain = byte >= 32 && byte < 127 && !escaped.includes(character);
        result += isPlain ? character : "%" + byte.toString(16).toUpperCase().padStart(2, "0");
    }
    return result;
}

// Unlike `decodeURIComponent`, it never fails.
const unescape = text => text.toWellFormed().replace(/(%[0-9a-f]{2})+/gi, run => {
    const bytes = $codec.encodeText(run.replaceAll("%", ""), "hex", Uint8Array);
    return $codec.decodeBytes(bytes, "utf8", 0, bytes.length);
});

const escapeQuery = (text, scheme) => escape(text, isSpecial(scheme) ? ESCAPED.specialQuery : ESCAPED.query);

// Each of the readers gives `null` for what is not valid.

function readIpv4(labels) {
    const numbers = labels.map(label => /^0x[0-9a-f]*$/.test(label) ? parseInt("0" + label.slice(2), 16)
        : /^0[0-7]*$/.test(label) ? parseInt(label, 8) : /^[1-9]\d*$/.test(label) ? Number(label) : NaN);
    const last = numbers.pop();
    if (numbers.length > 3 || !numbers.every(it => it < 256) || !(last < 256 ** (4 - numbers.length))) return null;
    const address = numbers.reduce((sum, number, index) => sum + number * 256 ** (3 - index), last);
    return [24, 16, 8, 0].map(shift => address >>> shift & 255).join(".");
}

function readIpv6(text) {
    const pair = (high, low) => high > 255 || low > 255 ? "x" : (high * 256 + Number(low)).toString(16);
    const halves = text.replace(/(?<=:)(\d+)\.(\d+)\.(\d+)\.(\d+)$/, (_, a, b, c, d) => `${pair(a, b)}:${pair(c, d)}`)
        .split("::").map(half => half === "" ? [] : half.split(":"));
    const missing = 8 - halves.flat().length;
    if (halves.length > 2 || (halves.length === 2 ? missing < 1 : missing !== 0)) return null;
    const groups = [...halves[0], ...Array(missing).fill("0"), ...halves[1] ?? []];
    if (!groups.every(group => /^[0-9a-f]{1,4}$/i.test(group))) return null;
    const whole = `:${groups.map(group => parseInt(group, 16).toString(16)).join(":")}:`;
    const [zeros] = (whole.match(/(:0){2,}(?=:)/g) ?? []).sort((left, right) => right.length - left.length);
    return `[${(zeros ? whole.replace(zeros + ":", "::") : whole).replace(/^:(?!:)|(?<!:):$/g, "")}]`;
}

function readHost(text, scheme) {
    if (text.startsWith("[")) return text.endsWith("]") ? readIpv6(text.slice(1, -1)) : null;
    if (!isSpecial(scheme)) return /[\0 #/:<>?@[\\\]^|]/.test(text) ? null : escape(text, ESCAPED.opaque);
    const name = unescape(text).toLowerCase();
    if (/[\0- #%/:<>?@[\\\]^|\x7f\ufffd]/.test(name) || name === "" && scheme !== "file") return null;
    if (/[^\0-\x7f]/.test(name)) throw unsupported("A host name that is not ASCII");
    const labels = name.replace(/(?<=.)\.$/, "").split(".");
    if (/^(\d+|0x[0-9a-f]*)$/.test(labels.at(-1))) return readIpv4(labels);
    return scheme === "file" && name === "localhost" ? "" : name;
}

function readPort(text, scheme) {
    if (!/^\d*$/.test(text) || Number(text) > 65535) return null;
    return text === "" || String(Number(text)) === PORTS[scheme] ? "" : String(Number(text));
}

const isDrive = name => /^[a-z][:|]$/i.test(name);

// Goes on from the names in `folder`.
function readPath(text, scheme, folder = []) {
    const names = [...folder], parts = text.split(isSpecial(scheme) ? /[/\\]/ : "/");
    parts.forEach((part, index) => {
        const dots = part.replace(/%2e/gi, "."), isFirstOfFile = count => scheme === "file" && names.length === count;
        if (dots === ".." && !(isFirstOfFile(1) && isDrive(names[0]))) names.pop();
        if (dots !== "." && dots !== "..") {
            names.push(isFirstOfFile(0) && isDrive(part) ? part[0] + ":" : escape(part, ESCAPED.path));
        } else if (index === parts.length - 1) {
            names.push("");
        }
    });
    return "/" + names.join("/");
}

// `text` follows the two slashes.
function readAuthority(text, url) {
    const {scheme} = url, end = text.search(isSpecial(scheme) ? /[/\\]|$/ : /\/|$/), authority = text.slice(0, end);
    if (scheme === "file" && isDrive(authority)) return {...url, host: "", path: readPath(text, scheme)};
    const at = scheme === "file" ? -1 : authority.lastIndexOf("@");
    const [username, ...password] = authority.slice(0, Math.max(at, 0)).split(":");
    const [, name, digits] = /^(\[.*\]|[^:]*)(?::(.*))?$/s.exec(authority.slice(at + 1)) ?? [];
    const host = readHost(name, scheme), port = readPort(digits ?? "", scheme);
    if (host === null || port === null || name === "" && authority !== "") return null;
    if (scheme === "file" && digits !== undefined) return null;
    return {
        ...url, host, port,
        username: escape(username, ESCAPED.user),
        password: escape(password.join(":"), ESCAPED.user),
        path: end < text.length || isSpecial(scheme) ? readPath(text.slice(end + 1), scheme) : "",
    };
}

const isOpaque = url => url.host === null && !url.path.startsWith("/");

// The parts are `scheme`, `username`, `password`, `host`, `port`, `path`, `query` and `fragment`.
function readUrl(input, base) {
    const clean = input.replace(/^[\0- ]+|[\0- ]+$|[\t\n\r]/g, "");
    const [, named, rest, query, fragment] = /^(?:([a-z][a-z\d+.-]*):)?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is.exec(clean);
    const scheme = named?.toLowerCase() ?? base?.scheme;
    if (scheme === undefined) return null;
    if (named !== undefined && !(isSpecial(scheme) && scheme === base?.scheme)) base = undefined;
    const ends = {
        query: query === undefined ? null : escapeQuery(query, scheme),
        fragment: fragment === undefined ? null : escape(fragment, ESCAPED.fragment),
    };
    if (base !== undefined && isOpaque(base) && !clean.startsWith("#")) return null;
    const bare = {scheme, username: "", password: "", host: scheme === "file" ? "" : null, port: "", ...ends};
    const slashes = rest.search(isSpecial(scheme) ? /[^/\\]|$/ : /[^/]|$/), isWeb = isSpecial(scheme) && scheme !== "file";
    if (slashes >= 2 || isWeb && base === undefined) return readAuthority(rest.slice(isWeb ? slashes : 2), bare);
    if (base === undefined) {
        const isPath = slashes === 1 || scheme === "file";
        return {...bare, path: isPath ? readPath(rest.slice(slashes), scheme) : escape(rest, ESCAPED.opaque)};
    }
    if (rest === "") return {...base, ...ends, query: ends.query ?? base.query};
    const names = base.path.split("/").slice(1), drive = scheme === "file" && isDrive(names[0]) ? [names[0]] : [];
    const hasOwnDrive = scheme === "file" && isDrive(rest.slice(slashes).split(/[/\\]/)[0]);
    const folder = hasOwnDrive ? [] : slashes === 1 || names.length === 1 ? drive : names.slice(0, -1);
    return {...base, ...ends, path: readPath(rest.slice(slashes), scheme, folder)};
}

module.exports = {ESCAPED, escape, escapeQuery, unescape, isSpecial, isOpaque, readHost, readPort, readPath, readUrl};
