// Only the synchronous calls.

const {coded, checkInteger, checkObject, checkString, invalidType, invalidValue, outOfRange, unsupported} =
    require("internal/errors");
const {processFailure, isWindows} = require("internal/system");
const {signalNumber, signalName} = require("internal/signals");
const {Bytes} = require("internal/buffer/class");
const {pathOf, dataOf} = require("internal/fs/arguments");

function checkText(value, name) {
    if (!checkString(value, name).includes("\0")) return value;
    throw invalidValue(name, value.replaceAll("\0", "\\x00"), "must be a string without null bytes");
}

// Both `args` and `options` may be left out.
function sortArguments(args, options) {
    if (Array.isArray(args) || args === undefined || args === null) {
        return {args: args ?? [], options: checkObject(options ?? {}, "options")};
    }
    if (typeof args !== "object") throw invalidType("args", "of type object", args);
    return {args: [], options: args};
}

function throughShell(command, shell) {
    const file = typeof shell === "string" ? shell : isWindows ? process.env.ComSpec ?? "cmd.exe" : "/bin/sh";
    const isCmd = ["cmd", "cmd.exe"].includes(file.toLowerCase().split("\\").pop());
    return {file, args: isCmd ? ["/d", "/s", "/c", `"${command}"`] : ["-c", command], isVerbatim: isCmd};
}

// `process.execPath` is this program and no interpreter, so it would start itself without end.
function withoutScript(file, args) {
    if (file !== $system.executablePath() && file !== process.argv[0]) return args;
    if (args[0] === process.argv[1]) return args.slice(1);
    const isCode = ["-e", "-p", "--eval", "--print"].includes(args[0]);
    if (!isCode && ![".js", ".mjs", ".cjs"].some(extension => args[0]?.endsWith(extension))) return args;
    throw unsupported("Running a script by process.execPath");
}

// A descriptor, "pipe" or "ignore" for each of the three streams.
function streamsOf(stdio) {
    const wishes = typeof stdio === "string" ? [stdio, stdio, stdio] : stdio;
    if (!Array.isArray(wishes)) throw invalidValue("stdio", stdio);
    if (wishes.slice(3).some(wish => wish && wish !== "ignore")) throw unsupported("A child's fourth stream");
    return [0, 1, 2].map(index => {
        const wish = wishes[index] ?? "pipe";
        if (wish === "pipe" || wish === "overlapped") return "pipe";
        if (wish === "ignore") return wish;
        const fd = wish === "inherit" ? index : wish.fd ?? wish;
        if (Number.isInteger(fd) && fd >= 0) return fd;
        throw typeof stdio === "string" ? invalidValue("stdio", stdio)
            : coded(TypeError, "ERR_INVALID_SYNC_FORK_INPUT", `Synchronous calls cannot use stdio[${index}]`);
    });
}

function planOf(file, args, options) {
    const {shell, cwd, input, encoding, timeout, maxBuffer, killSignal, uid, gid} = options;
    if (checkText(file, "file") === "") throw invalidValue("file", file, "cannot be empty");
    if ((uid ?? gid ?? null) !== null) throw unsupported("A child's uid or gid");
    if (!((maxBuffer ?? 0) >= 0)) throw outOfRange("options.maxBuffer", "a positive number", maxBuffer);
    args = args.map((argument, index) => checkText(`${argument}`, `args[${index}]`));
    const command = shell ? throughShell([file, ...args].join(" "), shell)
        : {file, args: withoutScript(file, args), isVerbatim: options.windowsVerbatimArguments};
    const env = options.env ?? process.env, names = [], values = [];
    for (const name in env) {
        if (env[name] === undefined) continue;
        names.push(checkText(name, "options.env"));
        values.push(checkText(`${env[name]}`, `options.env['${name}']`));
    }
    const stdio = streamsOf(options.stdio ?? "pipe");
    if (input) stdio[0] = "pipe";
    return {
        ...command, names, values, stdio,
        argv0: checkText(options.argv0 ?? command.file, "options.argv0"),
        cwd: cwd ? pathOf(cwd, "options.cwd") : undefined,
        input: dataOf(input || "", encoding === "buffer" ? undefined : encoding, "options.stdio[0]"),
        timeout: checkInteger(timeout ?? 0, "timeout", 0),
        maxBuffer: Number(maxBuffer ?? 1 << 20),
        killSignal: signalNumber(typeof killSignal === "string" ? killSignal.toUpperCase() : killSignal ?? "SIGTERM"),
    };
}

function run(file, args, options) {
    const plan = planOf(file, args, options), {encoding} = options;
    const ended = $children.runChild(plan, Bytes);
    const failure = () => Object.assign(processFailure(`spawnSync ${plan.file}`), {path: plan.file, spawnargs: plan.args});
    if (ended === undefined) {
        return {error: failure(), status: null, signal: null, output: null, pid: 0, stdout: null, stderr: null};
    }
    const [pid, status, signal, out, errors, wasStopped] = ended;
    const captured = (bytes, index) => plan.stdio[index] !== "pipe" ? null
        : encoding && encoding !== "buffer" ? bytes.toString(encoding) : bytes;
    const stdout = captured(out, 1), stderr = captured(errors, 2), output = [null, stdout, stderr];
    return {...wasStopped && {error: failure()}, status, signal: signalName(signal), output, pid, stdout, stderr};
}

// Gives the output, and throws unless the program succeeds.
function runChecked(file, args, options) {
    const result = run(file, args, options), {error, status, stdout, stderr} = result;
    if (!options.stdio && stderr?.length > 0) process.stderr.write(stderr);
    if (error === undefined && status === 0) return stdout;
    const message = `Command failed: ${[file, ...args].join(" ")}${stderr?.length > 0 ? `\n${stderr}` : ""}`;
    throw Object.assign(error ?? new Error(message), result);
}

module.exports = {
    spawnSync(file, ...given) {
        const {args, options} = sortArguments(...given);
        return run(file, args, options);
    },

    execFileSync(file, ...given) {
        const {args, options} = sortArguments(...given);
        return runChecked(file, args, options);
    },

    execSync(command, options) {
        const shell = typeof options?.shell === "string" ? options.shell : true;
        return runChecked(checkText(command, "command"), [], {...options, shell});
    },

    spawn() { throw unsupported("child_process.spawn (unlike spawnSync)"); },
    exec() { throw unsupported("child_process.exec (unlike execSync)"); },
    execFile() { throw unsupported("child_process.execFile (unlike execFileSync)"); },
    fork() { throw unsupported("child_process.fork"); },
};
