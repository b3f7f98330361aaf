// The errors of native calls.

function meaning(code) {
    switch (code) {
        case "E2BIG": return "argument list too long";
        case "EACCES": return "permission denied";
        case "EAGAIN": return "resource temporarily unavailable";
        case "EBADF": return "bad file descriptor";
        case "EBUSY": return "resource busy or locked";
        case "EEXIST": return "file already exists";
        case "EFBIG": return "file too large";
        case "EINVAL": return "invalid argument";
        case "EIO": return "i/o error";
        case "EISDIR": return "illegal operation on a directory";
        case "ELOOP": return "too many symbolic links encountered";
        case "EMFILE": return "too many open files";
        case "EMLINK": return "too many links";
        case "ENAMETOOLONG": return "name too long";
        case "ENOENT": return "no such file or directory";
        case "ENOMEM": return "not enough memory";
        case "ENOSPC": return "no space left on device";
        case "ENOSYS": return "function not implemented";
        case "ENOTDIR": return "not a directory";
        case "ENOTEMPTY": return "directory not empty";
        case "ENXIO": return "no such device or address";
        case "EPERM": return "operation not permitted";
        case "EPIPE": return "broken pipe";
        case "EROFS": return "read-only file system";
        case "ESPIPE": return "invalid seek";
        case "ETXTBSY": return "text file is busy";
        case "EXDEV": return "cross-device link not permitted";
        default: return "system error";
    }
}

// Of the latest native call that gave `undefined`.
const failureCode = () => $system.failure()[0];

function failureWith(message, syscall) {
    const [code, number] = $system.failure(), error = new Error(message(code));
    error.errno = -number;
    error.code = code;
    error.syscall = syscall;
    return error;
}

// Throws its error, as in `$files.removeFile(path) ?? fail("unlink", path)`.
function fail(syscall, path, dest) {
    const paths = (path === undefined ? "" : ` '${path}'`) + (dest === undefined ? "" : ` -> '${dest}'`);
    const error = failureWith(code => `${code}: ${meaning(code)}, ${syscall}${paths}`, syscall);
    if (path !== undefined) error.path = path;
    if (dest !== undefined) error.dest = dest;
    throw error;
}

// Its error in the short form that calls on processes have.
const processFailure = syscall => failureWith(code => `${syscall} ${code}`, syscall);

const currentFolder = () => $system.currentFolder() ?? fail("uv_cwd");

const isWindows = process.platform === "win32";

module.exports = {failureCode, fail, processFailure, currentFolder, isWindows};
