const paths = require("path");
const {checkString, invalidType, unsupported} = require("internal/errors");
const {isWindows} = require("internal/system");
const {isUrl, pathOfUrl} = require("internal/url/file");
const {escape} = require("internal/url/parse");
const {URL, URLSearchParams} = require("internal/url/url");

function fileURLToPath(url, options) {
    if (typeof url !== "string" && !isUrl(url)) throw invalidType("path", "of type string or an instance of URL", url);
    return pathOfUrl(typeof url === "string" ? new URL(url) : url, options?.windows);
}

function pathToFileURL(path, options) {
    const windows = options?.windows ?? isWindows, {resolve, sep} = windows ? paths.win32 : paths.posix;
    const whole = resolve(checkString(path, "path"));
    const slash = (path.endsWith("/") || path.endsWith(sep)) && !whole.endsWith(sep) ? "/" : "";
    const escaped = escape(whole.replaceAll(sep, "/") + slash, " #%?[\\]^|~");
    return new URL(windows && escaped.startsWith("//") ? `file:${escaped}` : `file://${windows ? "/" : ""}${escaped}`);
}

module.exports = {
    URL, URLSearchParams, fileURLToPath, pathToFileURL,

    format(url, options) {
        if (url instanceof URL && options === undefined) return url.href;
        throw unsupported("url.format of anything but a URL alone");
    },

    parse() { throw unsupported("url.parse (unlike new URL)"); },
    resolve() { throw unsupported("url.resolve (unlike new URL)"); },
};
