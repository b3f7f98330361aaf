// The escape sequences that move a terminal's cursor, and clear its lines.

function send(stream, sequence, callback) {
    if (stream !== null && stream !== undefined && sequence !== "") return stream.write(sequence, callback);
    if (callback) process.nextTick(callback, null);
    return true;
}

const move = (distance, back, forth) => distance ? `\x1b[${Math.abs(distance)}${distance < 0 ? back : forth}` : "";

module.exports = {
    clearLine: (stream, side, callback) => send(stream, `\x1b[${side < 0 ? 1 : side > 0 ? 0 : 2}K`, callback),
    clearScreenDown: (stream, callback) => send(stream, "\x1b[0J", callback),
    moveCursor: (stream, dx, dy, callback) => send(stream, move(dx, "D", "C") + move(dy, "A", "B"), callback),

    cursorTo(stream, x, y, callback) {
        if (typeof y === "function") [y, callback] = [undefined, y];
        const sequence = typeof x !== "number" ? "" : typeof y === "number" ? `\x1b[${y + 1};${x + 1}H` : `\x1b[${x + 1}G`;
        return send(stream, sequence, callback);
    },
};
