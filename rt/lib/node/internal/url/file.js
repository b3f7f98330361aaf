// The path in a `file:` URL. It is apart from `URL` so that `fs` does not hold that class.

const {coded} = require("internal/errors");
const {isWindows} = require("internal/system");

const isUrl = value => typeof value?.href === "string" && typeof value.protocol === "string";

function pathOfUrl({protocol, hostname, pathname}, windows = isWindows) {
    if (protocol !== "file:") throw coded(TypeError, "ERR_INVALID_URL_SCHEME", "The URL must be of scheme file");
    const invalid = reason => coded(TypeError, "ERR_INVALID_FILE_URL_PATH", `File URL path ${reason}`);
    const lower = pathname.toLowerCase();
    if (lower.includes("%2f") || windows && lower.includes("%5c")) {
        throw invalid(`must not include encoded ${windows ? "\\ or /" : "/"} characters`);
    }
    const path = decodeURIComponent(pathname);
    if (windows) {
        // A program that was compiled on another system has no drive in its `import.meta.url`.
        const whole = hostname !== "" ? `//${hostname}${path}` : path[2] === ":" ? path.slice(1) : path;
        return whole.replaceAll("/", "\\");
    }
    if (hostname === "") return path;
    const message = `File URL host must be "localhost" or empty on ${process.platform}`;
    throw coded(TypeError, "ERR_INVALID_FILE_URL_HOST", message);
}

module.exports = {isUrl, pathOfUrl};
