// `readline`'s interface. A terminal edits and echoes its lines by itself, so this only splits them.

const EventEmitter = require("events");
const {coded, invalidType} = require("internal/errors");
const Decoder = require("internal/decoder");
const Queue = require("internal/queue");

// The input is paused while so many lines wait for a `for await`.
const BACKLOG = 1024;

module.exports = class Interface extends EventEmitter {
    line = "";
    cursor = 0;
    history = [];
    closed = false;
    paused = false;
    #prompt;
    // The question that waits for its answer, as `{query, answer}`.
    #question = null;
    #decoder = new Decoder("utf8");
    #unfinished = "";
    // Whether the last chunk ended in a carriage return, to which a line feed belongs.
    #isAfterReturn = false;
    #lines = null;
    #detach;

    constructor(first, ...others) {
        super();
        const isOptions = first?.input !== undefined;
        const {input, output, terminal, prompt = "> ", signal} = isOptions ? first : {input: first, output: others[0]};
        if (typeof input?.on !== "function") throw invalidType("input", "a readable stream", input);
        this.input = input;
        this.output = output;
        this.terminal = Boolean(terminal ?? output?.isTTY);
        this.#prompt = prompt;
        const data = chunk => this.#split(chunk), end = () => this.#end(), fail = error => this.emit("error", error);
        input.on("data", data);
        input.on("end", end);
        input.on("error", fail);
        this.#detach = () => {
            input.removeListener("data", data);
            input.removeListener("end", end);
            input.removeListener("error", fail);
        };
        if (signal?.aborted) process.nextTick(() => this.close());
        else signal?.addEventListener("abort", () => this.close(), {once: true});
        input.resume();
    }

    #split(chunk) {
        "use speed";
        let text = typeof chunk === "string" ? chunk : this.#decoder.write(chunk);
        if (text === "") return;
        if (this.#isAfterReturn && text[0] === "\n") text = text.slice(1);
        this.#isAfterReturn = text.endsWith("\r");
        if (text.includes("\r")) text = text.replaceAll("\r\n", "\n").replaceAll("\r", "\n");
        const lines = text.split("\n");
        lines[0] = this.#unfinished + lines[0];
        this.#unfinished = lines.pop();
        for (const line of lines) {
            const question = this.#question;
            this.#question = null;
            if (question === null) this.emit("line", line);
            else question.answer(line);
        }
    }

    #end() {
        if (this.#unfinished !== "") this.emit("line", this.#unfinished);
        this.close();
    }

    // Gives what withdraws the question. One that is asked while another waits is dropped.
    _ask(query, answer) {
        if (this.closed) throw coded(Error, "ERR_USE_AFTER_CLOSE", "readline was closed");
        const question = {query, answer};
        this.#question ??= question;
        this.prompt();
        return () => {
            if (this.#question !== question) return;
            this.#question = null;
            this.output?.write("\r\n");
        };
    }

    setPrompt(prompt) {
        this.#prompt = prompt;
    }

    getPrompt() {
        return this.#question?.query ?? this.#prompt;
    }

    prompt() {
        if (this.paused) this.resume();
        this.output?.write(this.getPrompt());
    }

    // As if it had been typed.
    write(data) {
        if (this.paused) this.resume();
        if (data !== undefined && data !== null) this.#split(data);
    }

    pause() {
        if (this.paused) return undefined;
        this.input.pause();
        this.paused = true;
        this.emit("pause");
        return this;
    }

    resume() {
        if (!this.paused) return undefined;
        this.input.resume();
        this.paused = false;
        this.emit("resume");
        return this;
    }

    close() {
        if (this.closed) return;
        this.pause();
        this.closed = true;
        this.#detach();
        this.emit("close");
    }

    [Symbol.asyncIterator]() {
        if (this.#lines !== null) return this.#lines;
        const demand = () => this.closed || this.paused || this.input.resume();
        const add = line => {
            "use speed";
            lines.push(line);
            if (lines.size === BACKLOG) this.input.pause();
        };
        const fail = error => lines.fail(error);
        const lines = this.#lines = new Queue(() => this.off("line", add).off("error", fail), demand);
        this.on("line", add).on("error", fail).on("close", () => lines.end());
        if (this.closed) lines.end();
        return lines;
    }
};
