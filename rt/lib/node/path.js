// The functions of `path`, for either system's style.

const {checkObject, checkString} = require("internal/errors");
const {currentFolder, isWindows} = require("internal/system");

const isSlash = character => character === "/";
const isEitherSlash = character => character === "/" || character === "\\";

// A root has a `length` in the path, and a `device`, which is a drive, a share or nothing.
function posixRoot(path) {
    const isAbsolute = path[0] === "/";
    return {device: "", isAbsolute, length: isAbsolute ? 1 : 0};
}

function windowsRoot(path) {
    const skip = (at, slashes) => {
        while (at < path.length && isEitherSlash(path[at]) === slashes) at++;
        return at;
    };
    if (skip(0, true) === 2) {
        const serverEnd = skip(2, false), share = skip(serverEnd, true), end = skip(share, false);
        const device = `\\\\${path.slice(2, serverEnd)}\\${path.slice(share, end)}`;
        if (share < end) return {device, isAbsolute: true, length: Math.min(end + 1, path.length)};
    }
    const letter = path.charCodeAt(0) | 32;
    const device = path[1] === ":" && letter >= 97 && letter <= 122 ? path.slice(0, 2) : "";
    const isAbsolute = isEitherSlash(path[device.length]);
    return {device, isAbsolute, length: device.length + (isAbsolute ? 1 : 0)};
}

function extensionOf(base) {
    const dot = base.lastIndexOf(".");
    return dot <= 0 || base === ".." ? "" : base.slice(dot);
}

function style(sep, delimiter, isSeparator, rootOf) {
    const isPosix = sep === "/";
    const same = (left, right) => left === right || !isPosix && left.toLowerCase() === right.toLowerCase();

    // The names after the root, without `.` and without the `..` that can be resolved.
    function namesIn(text, isAbsolute) {
        "use speed";
        const names = [];
        for (const name of (isPosix ? text : text.replaceAll("/", sep)).split(sep)) {
            if (name === "" || name === ".") continue;
            if (name !== "..") names.push(name);
            else if (names.length > 0 && names[names.length - 1] !== "..") names.pop();
            else if (!isAbsolute) names.push(name);
        }
        return names;
    }

    // Where the last name starts and ends.
    function lastName(path, least) {
        "use speed";
        let end = path.length;
        while (end > least && isSeparator(path[end - 1])) end--;
        let start = end;
        while (start > least && !isSeparator(path[start - 1])) start--;
        return {start, end};
    }

    function workingFolder() {
        const folder = currentFolder();
        return isPosix && isWindows ? folder.slice(windowsRoot(folder).device.length).replaceAll("\\", "/") : folder;
    }

    function resolve(...paths) {
        let device = "", tail = "", isAbsolute = false;
        for (let index = paths.length - 1; index >= -1 && !(isAbsolute && (isPosix || device)); index--) {
            const path = index < 0 ? workingFolder() : checkString(paths[index], `paths[${index}]`);
            const root = rootOf(path);
            if (root.device && device && !same(root.device, device)) {
                isAbsolute ||= index < 0;
                continue;
            }
            device ||= root.device;
            if (!isAbsolute) tail = path.slice(root.length) + sep + tail;
            isAbsolute ||= root.isAbsolute;
        }
        return device + (isAbsolute ? sep : "") + namesIn(tail, isAbsolute).join(sep) || ".";
    }

    function normalize(path) {
        const {device, isAbsolute, length} = rootOf(checkString(path, "path"));
        let tail = namesIn(path.slice(length), isAbsolute).join(sep) || (isAbsolute ? "" : ".");
        if (tail !== "" && isSeparator(path[path.length - 1])) tail += sep;
        // What was relative must not come to start with a drive.
        if (length === 0 && rootOf(tail).length > 0) tail = "." + sep + tail;
        return device + (isAbsolute ? sep : "") + tail;
    }

    function join(...paths) {
        const parts = paths.filter(path => checkString(path, "path") !== "");
        let whole = parts.join(sep);
        // Only the first part can make a share of it.
        const [first = ""] = parts;
        if (!(isSeparator(first[0]) && isSeparator(first[1]) && first.length > 2 && !isSeparator(first[2]))) {
            while (isSeparator(whole[0]) && isSeparator(whole[1])) whole = whole.slice(1);
        }
        return normalize(whole);
    }

    function relative(from, to) {
        const start = resolve(checkString(from, "from")), goal = resolve(checkString(to, "to"));
        const startRoot = rootOf(start), goalRoot = rootOf(goal);
        if (!same(startRoot.device, goalRoot.device)) return goal;
        const ups = namesIn(start.slice(startRoot.length), true), downs = namesIn(goal.slice(goalRoot.length), true);
        let shared = 0;
        while (shared < ups.length && shared < downs.length && same(ups[shared], downs[shared])) shared++;
        return [...ups.slice(shared).map(() => ".."), ...downs.slice(shared)].join(sep);
    }

    function dirname(path) {
        const {length} = rootOf(checkString(path, "path")), {start} = lastName(path, length);
        if (isPosix && length === 1 && start === 2) return "//";
        return path.slice(0, Math.max(start - 1, length)) || ".";
    }

    function basename(path, suffix) {
        if (suffix !== undefined) checkString(suffix, "suffix");
        const hasDrive = rootOf(checkString(path, "path")).device.length === 2;
        const {start, end} = lastName(path, hasDrive ? 2 : 0), base = path.slice(start, end);
        if (suffix === path) return "";
        return suffix && base !== suffix && base.endsWith(suffix) ? base.slice(0, -suffix.length) : base;
    }

    function parse(path) {
        const {length} = rootOf(checkString(path, "path")), {start, end} = lastName(path, length);
        const base = path.slice(start, end), ext = extensionOf(base);
        const dir = path.slice(0, Math.max(start - 1, length));
        return {root: path.slice(0, length), dir, base, ext, name: base.slice(0, base.length - ext.length)};
    }

    function format(parts) {
        const {root, dir, base, name, ext} = checkObject(parts, "pathObject");
        const folder = dir || root, last = base || `${name || ""}${ext && ext[0] !== "." ? "." : ""}${ext || ""}`;
        return !folder ? last : folder === root ? folder + last : folder + sep + last;
    }

    function toNamespacedPath(path) {
        if (isPosix || typeof path !== "string" || path === "") return path;
        const whole = resolve(path), {device} = rootOf(whole);
        if (device.length === 2) return "\\\\?\\" + whole;
        return device && whole[2] !== "?" && whole[2] !== "." ? "\\\\?\\UNC" + whole.slice(1) : whole;
    }

    return {
        resolve, normalize, join, relative, dirname, basename, parse, format, toNamespacedPath,
        isAbsolute: path => rootOf(checkString(path, "path")).isAbsolute,
        extname: path => extensionOf(basename(path)),
        sep, delimiter, win32: null, posix: null,
    };
}

const posix = style("/", ":", isSlash, posixRoot), win32 = style("\\", ";", isEitherSlash, windowsRoot);
posix.posix = win32.posix = posix;
posix.win32 = win32.win32 = win32;

module.exports = isWindows ? win32 : posix;
