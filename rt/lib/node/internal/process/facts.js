// What `process` tells of the program and its place.

const {checkInteger, checkString} = require("internal/errors");
const {fail, processFailure, currentFolder} = require("internal/system");
const {signalNumber} = require("internal/signals");
const {addMembers} = require("internal/process/members");

// Packages choose their ways by it. The built-in modules behave as this release's do.
const NODE_VERSION = "20.20.0";

const [, , uid, gid, euid, egid] = $system.processIds(), [argv0] = process.argv;

addMembers(process, {
    // A call of `parallelMap` is a process of its own.
    get pid() { return $system.processIds()[0]; },
    get ppid() { return $system.processIds()[1]; },
    argv0,
    title: argv0,
    arch: $system.processorName(),
    version: `v${NODE_VERSION}`,
    versions: {node: NODE_VERSION},
    release: {name: "node"},
    execPath: $system.executablePath() ?? argv0,
    execArgv: [],
    cwd: currentFolder,

    chdir(folder) {
        const old = $system.currentFolder();
        $system.changeFolder(checkString(folder, "directory")) ?? fail("chdir", old, folder);
    },

    cpuUsage(earlier) {
        const [user, system] = $system.processorTimes();
        return {user: user - (earlier?.user ?? 0), system: system - (earlier?.system ?? 0)};
    },

    umask(mask) {
        if (typeof mask === "string") mask = parseInt(mask, 8);
        return $system.creationMask(mask === undefined ? mask : checkInteger(mask, "mask", 0, 2 ** 32 - 1));
    },

    kill(id, signal = "SIGTERM") {
        checkInteger(typeof id === "string" ? id = Number(id) : id, "pid", -(2 ** 31), 2 ** 31 - 1);
        if ($system.sendSignal(id, signalNumber(signal))) return true;
        throw processFailure("kill");
    },
});

if (uid !== undefined) {
    addMembers(process, {getuid: () => uid, getgid: () => gid, geteuid: () => euid, getegid: () => egid});
}
