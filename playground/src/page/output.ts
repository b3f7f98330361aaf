import { button, byId, element } from "../base/dom.ts";
import type { DiskFile, Printed } from "../runner/protocol.ts";
import { download } from "./widgets/download.ts";

/** The worker sends less than this. The page still does not count on it. */
const MOST_CHARACTERS = 400_000;
const MOST_FILES = 48;
/** Within this distance of the end, the view follows new output. */
const FOLLOWING_PIXELS = 40;

export class Output {
    readonly #scroller = byId("output", HTMLElement);
    readonly #head = byId("output-head", HTMLElement);
    readonly #tail = byId("output-tail", HTMLElement);
    readonly #notes = byId("output-notes", HTMLElement);
    readonly #files = byId("written", HTMLElement);
    #printed: Printed[] = [];
    #characters = 0;
    /** How many of the printed pieces the page has. */
    #rendered = 0;
    #nextTail: (Node | string)[] | null = null;
    #frame: number | null = null;

    clear(): void {
        this.#printed = [];
        this.#characters = 0;
        this.#rendered = 0;
        this.#nextTail = null;
        for (const part of [this.#head, this.#tail, this.#notes, this.#files]) {
            part.replaceChildren();
        }
    }

    print({ stream, text }: Printed): void {
        const kept = text.slice(0, MOST_CHARACTERS - this.#characters);
        if (kept === "") return;
        this.#characters += kept.length;
        this.#printed.push({ stream, text: kept });
        this.#renderSoon();
    }

    setTail(skipped: number, printed: readonly Printed[]): void {
        const text = `… ${skipped.toLocaleString("en")} characters are left out …`;
        this.#nextTail = [skipped > 0 ? element("p", "note", text) : "", ...spansOf(printed)];
        this.#renderSoon();
    }

    /** A word from the page, under the program's own. */
    note(text: string): void {
        this.#notes.append(element("p", "note", text));
        this.#renderSoon();
    }

    offer(files: readonly DiskFile[]): void {
        if (files.length === 0) return;
        const buttons = files.slice(0, MOST_FILES).map(({ path, bytes }) => {
            const made = button(path, () => download(path, bytes));
            made.setAttribute("aria-label", `Download ${path}`);
            return made;
        });
        const rest = files.length > MOST_FILES ? `and ${files.length - MOST_FILES} more` : "";
        this.#files.replaceChildren("Written:", ...buttons, rest);
    }

    standardOutput(): string {
        return this.#printed.map(({ stream, text }) => (stream === "stdout" ? text : "")).join("");
    }

    /** On a narrow screen it is under the editor. */
    reveal(): void {
        this.#scroller.scrollIntoView({ block: "nearest" });
    }

    #renderSoon(): void {
        this.#frame ??= requestAnimationFrame(() => this.#render());
    }

    #render(): void {
        this.#frame = null;
        const { scrollHeight, scrollTop, clientHeight } = this.#scroller;
        this.#head.append(...spansOf(this.#printed.slice(this.#rendered)));
        this.#rendered = this.#printed.length;
        if (this.#nextTail !== null) this.#tail.replaceChildren(...this.#nextTail);
        this.#nextTail = null;
        if (scrollHeight - scrollTop - clientHeight < FOLLOWING_PIXELS) {
            this.#scroller.scrollTop = this.#scroller.scrollHeight;
        }
    }
}

/** Neighbours from one stream share an element. */
function spansOf(printed: readonly Printed[]): HTMLElement[] {
    const merged: Printed[] = [];
    for (const { stream, text } of printed) {
        const before = merged.at(-1)?.stream === stream ? merged.pop()?.text : "";
        merged.push({ stream, text: before + text });
    }
    return merged.map(({ stream, text }) => element("span", stream, text));
}
