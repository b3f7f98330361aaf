// `process.stdin`.

const {unsupported} = require("internal/errors");
const {whenReadable, cancel, readChunk} = require("internal/input");
const {addMembers} = require("internal/process/members");
const Readable = require("internal/readable");

class ReadStream extends Readable {
    fd = 0;
    #read = () => this._receive(readChunk);

    _request() {
        whenReadable(this.#read);
    }

    _withdraw() {
        cancel(this.#read);
        return true;
    }

    _destroy() {
        cancel(this.#read);
    }

    ref() {
        $events.keepAliveForInput(true);
        return this;
    }

    unref() {
        $events.keepAliveForInput(false);
        return this;
    }
}

const stdin = new ReadStream();

if ($system.isTerminal(0)) {
    stdin.isTTY = true;
    stdin.isRaw = false;
    stdin.setRawMode = isRaw => {
        if (isRaw) throw unsupported("A terminal's raw mode");
        return stdin;
    };
}

addMembers(process, {stdin, openStdin: () => stdin.resume()});
