import { ConsoleStdout, type Fd } from "@bjorn3/browser_wasi_shim";
import type { Printed, Progress } from "../protocol.ts";

// A write that ends no line counts as one too.
const HEAD = { characters: 200_000, lines: 10_000 };
const TAIL = { characters: 20_000, lines: 500 };
const TAIL_MILLISECONDS = 200;

/**
 * A running program gives its worker no turn, so no timer could send what is held back. Hence the
 * start of the output goes out write by write, and of a flood only the end, now and then.
 */
export class Terminal {
    readonly #report: (progress: Progress) => void;
    readonly #room = { ...HEAD };
    #tail: Printed[] = [];
    #tailCharacters = 0;
    #skipped = 0;
    #isTailNew = false;
    #tailSentAt = -Infinity;

    constructor(report: (progress: Progress) => void) {
        this.#report = report;
    }

    open(stream: Printed["stream"]): Fd {
        const decoder = new TextDecoder();
        return new ConsoleStdout((bytes) => {
            this.#print(stream, decoder.decode(bytes, { stream: true }));
        });
    }

    flush(): void {
        if (!this.#isTailNew) return;
        this.#trimTail();
        this.#report({ kind: "tail", skipped: this.#skipped, printed: this.#tail });
        this.#isTailNew = false;
        this.#tailSentAt = performance.now();
    }

    /** For a program that waits: in a flood of short waits, it keeps to the usual pace. */
    flushBefore(milliseconds: number): void {
        if (performance.now() + milliseconds - this.#tailSentAt >= TAIL_MILLISECONDS) this.flush();
    }

    #print(stream: Printed["stream"], text: string): void {
        const start = this.#room.lines > 0 ? text.slice(0, this.#room.characters) : "";
        const lines = linesOf(start).slice(0, this.#room.lines);
        const head = lines.join("");
        if (head !== "") {
            this.#room.lines -= lines.length;
            this.#room.characters -= head.length;
            this.#report({ kind: "printed", printed: { stream, text: head } });
        }
        if (head.length === text.length) return;

        this.#tail.push({ stream, text: text.slice(head.length) });
        this.#tailCharacters += text.length - head.length;
        this.#isTailNew = true;
        const isLong =
            this.#tail.length > 2 * TAIL.lines || this.#tailCharacters > 2 * TAIL.characters;
        if (isLong) this.#trimTail();
        this.flushBefore(0);
    }

    #trimTail(): void {
        const kept: Printed[] = [];
        const room = { ...TAIL };
        for (const { stream, text } of this.#tail.reverse()) {
            if (room.lines === 0 || room.characters === 0) break;
            const lines = linesOf(text.slice(-room.characters)).slice(-room.lines);
            const end = lines.join("");
            kept.push({ stream, text: end });
            room.lines -= lines.length;
            room.characters -= end.length;
        }
        const keptCharacters = TAIL.characters - room.characters;
        this.#tail = kept.reverse();
        this.#skipped += this.#tailCharacters - keptCharacters;
        this.#tailCharacters = keptCharacters;
    }
}

/** Each with its line end. */
function linesOf(text: string): string[] {
    return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
