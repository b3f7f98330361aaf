// What `process.stdout` and `process.stderr` have besides `write`.

const {addMembers} = require("internal/process/members");
const makeEmitter = require("internal/process/emitter");
const cursor = require("internal/cursor");

function getColorDepth({FORCE_COLOR, NO_COLOR, TERM = "", COLORTERM} = process.env) {
    if (FORCE_COLOR !== undefined) return {"": 4, true: 4, 1: 4, 2: 8, 3: 24}[FORCE_COLOR] ?? 1;
    if (NO_COLOR !== undefined || TERM === "dumb") return 1;
    return COLORTERM === "truecolor" || COLORTERM === "24bit" ? 24 : TERM.includes("256") ? 8 : 4;
}

function addTerminalMembers(stream, fd) {
    addMembers(stream, {
        get columns() { return $system.terminalSize(fd)?.[0]; },
        get rows() { return $system.terminalSize(fd)?.[1]; },
        getWindowSize: () => [stream.columns, stream.rows],
        getColorDepth,
        hasColors: (count = 16, env) => typeof count === "object"
            ? stream.hasColors(16, count) : count <= 2 ** getColorDepth(env),
        clearLine: (...given) => cursor.clearLine(stream, ...given),
        clearScreenDown: (...given) => cursor.clearScreenDown(stream, ...given),
        cursorTo: (...given) => cursor.cursorTo(stream, ...given),
        moveCursor: (...given) => cursor.moveCursor(stream, ...given),
    });
}

for (const [stream, fd] of [[process.stdout, 1], [process.stderr, 2]]) {
    makeEmitter(stream);
    addMembers(stream, {
        fd,
        writable: true,
        // The runtime gathers output anyway.
        cork() {},
        uncork() {},

        // The descriptor stays open.
        end(...given) {
            if (typeof given.at(-1) === "function") stream.once("finish", given.pop());
            if (given[0] !== undefined && given[0] !== null) stream.write(...given);
            process.nextTick(() => stream.emit("finish"));
            return stream;
        },
    });
    if ($system.isTerminal(fd)) addTerminalMembers(stream, fd);
}
