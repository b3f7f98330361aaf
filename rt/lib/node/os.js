const {unsupported} = require("internal/errors");
const {isWindows} = require("internal/system");

const refuse = name => { throw unsupported(`os.${name} on this system`); };

// The file in which Linux tells what `os.name` gives.
const setting = (name, path) => $system.systemSetting(path) || refuse(name);

// The value in a line such as `MemFree:   12 kB`.
function field(text, name) {
    const line = text.split("\n").find(line => line.split(":")[0].trim() === name);
    return line?.slice(line.indexOf(":") + 1).trim();
}

const systemName = (name, index) => $system.systemNames()?.[index] ?? refuse(name);

function tmpdir() {
    const {TMPDIR, TMP, TEMP, SystemRoot} = process.env;
    const folder = isWindows ? TEMP || TMP || `${SystemRoot}\\temp` : TMPDIR || TMP || TEMP || "/tmp";
    const hasSpareSlash = isWindows ? folder.endsWith("\\") && !folder.endsWith(":\\") : folder.endsWith("/");
    return hasSpareSlash && folder.length > 1 ? folder.slice(0, -1) : folder;
}

// Where the system keeps no `/etc/passwd`, the environment has to tell.
function userInfo() {
    const [, , , , uid = -1, gid = -1] = $system.processIds(), {env} = process;
    const entries = $system.systemSetting("/etc/passwd").split("\n").map(line => line.split(":"));
    const entry = entries.find(fields => fields[2] === String(uid));
    if (entry) return {uid, gid: Number(entry[3]), username: entry[0], homedir: entry[5], shell: entry[6]};
    const username = env.USER ?? env.USERNAME ?? refuse("userInfo");
    return {uid, gid, username, homedir: env.HOME ?? env.USERPROFILE, shell: env.SHELL ?? null};
}

function cpus() {
    const about = $system.systemSetting("/proc/cpuinfo");
    const model = field(about, "model name") ?? "unknown", speed = parseInt(field(about, "cpu MHz")) || 0;
    const lines = $system.systemSetting("/proc/stat").split("\n").filter(line => line.startsWith("cpu")).slice(1);
    return Array.from({length: lines.length || $system.processorCount()}, (_, index) => {
        const ticks = lines[index]?.split(" ").slice(1) ?? [];
        const [user = 0, nice = 0, sys = 0, idle = 0, , irq = 0] = ticks.map(count => count * 10);
        return {model, speed, times: {user, nice, sys, idle, irq}};
    });
}

module.exports = {
    EOL: isWindows ? "\r\n" : "\n",
    devNull: isWindows ? "\\\\.\\nul" : "/dev/null",
    constants: {signals: $system.signalNumbers()},
    tmpdir, userInfo, cpus,
    homedir: () => (isWindows ? process.env.USERPROFILE : process.env.HOME) ?? userInfo().homedir,
    platform: () => process.platform,
    arch: () => $system.processorName(),
    // That of typed arrays, which is the same on every target.
    endianness: () => "LE",
    availableParallelism: () => $system.processorCount(),
    type: () => isWindows ? "Windows_NT" : systemName("type", 0),
    hostname: () => isWindows ? process.env.COMPUTERNAME : systemName("hostname", 1),
    release: () => systemName("release", 2),
    version: () => systemName("version", 3),
    machine: () => isWindows ? "x86_64" : systemName("machine", 4),
    totalmem: () => $system.physicalMemory(),
    freemem: () => parseInt(field(setting("freemem", "/proc/meminfo"), "MemAvailable")) * 1024,
    uptime: () => parseFloat(setting("uptime", "/proc/uptime")),
    loadavg: () => isWindows ? [0, 0, 0] : setting("loadavg", "/proc/loadavg").split(" ", 3).map(Number),
    networkInterfaces() { throw unsupported("os.networkInterfaces"); },
};
