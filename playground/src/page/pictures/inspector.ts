import { areEqual } from "../../base/bytes.ts";
import { Delayed } from "../../base/delayed.ts";
import { byId } from "../../base/dom.ts";
import type { Drawing, Format, Trace } from "../../viewer/protocol.ts";
import type { Machine, Viewers } from "../../viewer/viewers.ts";
import { download } from "../widgets/download.ts";
import { notify } from "../widgets/notice.ts";
import { type Figure, fileOf } from "./figures.ts";
import { Frame } from "./frame.ts";
import { Stepper } from "./stepper.ts";

const TYPING_MILLISECONDS = 120;
const EXTENSIONS: Readonly<Record<Format, string>> = { svg: "svg", tikz: "tex", jff: "jff" };
const NOTHING_YET =
    "Automata and other machines appear here when the program prints them, " +
    "or when you drop their files on the page.";

interface Drawn {
    readonly machine: Machine;
    readonly drawing: Drawing;
}

/** One figure: its picture, the run of a word on it, and its downloads. */
export class Inspector {
    readonly #viewers: Viewers;
    readonly #frame = new Frame();
    readonly #stepper = new Stepper((trace, step) => this.#showStep(trace, step));
    readonly #word = byId("word", HTMLInputElement);
    readonly #typing = new Delayed(TYPING_MILLISECONDS, () => void this.#trace());
    #figure: Figure | null = null;
    #drawn: Drawn | null = null;
    #tracedWord: string | null = null;
    #work = new AbortController();

    constructor(viewers: Viewers) {
        this.#viewers = viewers;
        this.#word.addEventListener("input", () => this.#typing.request());
        this.#word.addEventListener("keydown", (event) => this.#onWordKey(event));
        for (const format of ["svg", "tikz", "jff"] as const) {
            const button = byId(`save-${format}`, HTMLButtonElement);
            button.addEventListener("click", () => void this.#export(format));
        }
        this.#frame.showMessage(NOTHING_YET);
    }

    forgetWord(): void {
        this.#word.value = "";
        this.#typing.request();
    }

    show(figure: Figure | null): void {
        if (looksTheSame(figure, this.#figure)) return;
        this.#figure = figure;
        const signal = this.#newWork();
        this.#setDrawn(null);
        if (figure === null) this.#frame.showMessage(NOTHING_YET);
        else if (figure.content.kind === "machine") void this.#draw(figure.content.machine, signal);
        else if (figure.content.kind === "image") {
            this.#frame.showPicture(figure.content.file.bytes, figure.title);
            byId("save-svg", HTMLElement).hidden = false;
        } else this.#frame.showMessage("This machine is too large to draw.");
    }

    #newWork(): AbortSignal {
        this.#work.abort();
        this.#work = new AbortController();
        return this.#work.signal;
    }

    #setDrawn(drawn: Drawn | null): void {
        this.#drawn = drawn;
        this.#tracedWord = null;
        this.#stepper.clear();
        for (const id of ["save-svg", "save-tikz", "save-jff", "trial"]) {
            byId(id, HTMLElement).hidden = drawn === null;
        }
    }

    async #draw(machine: Machine, signal: AbortSignal): Promise<void> {
        this.#frame.showMessage("Drawing…");
        const reply = await this.#viewers.ask(machine, { task: "draw" }, signal);
        if (signal.aborted) return;
        if (reply.kind === "failed") {
            this.#frame.showMessage(`This cannot be drawn. ${reply.message}`);
            // Another Run or choice may try again.
            this.#figure = null;
            return;
        }
        this.#setDrawn({ machine, drawing: reply.value });
        this.#showPlain();
        await this.#trace();
    }

    async #trace(): Promise<void> {
        if (this.#drawn === null) return;
        const word = this.#word.value;
        const signal = this.#newWork();
        this.#tracedWord = null;
        if (word === "") return this.#showPlain();
        const reply = await this.#viewers.ask(this.#drawn.machine, { task: "trace", word }, signal);
        if (signal.aborted) return;
        if (reply.kind === "failed") return this.#showPlain(`No run is shown. ${reply.message}`);
        this.#tracedWord = word;
        this.#stepper.show(reply.value);
    }

    #showPlain(message: string = ""): void {
        if (this.#drawn === null) return;
        this.#stepper.clear(message);
        this.#frame.showPicture(this.#drawn.drawing.picture, this.#drawn.drawing.noun);
    }

    #showStep(trace: Trace, step: number): void {
        if (this.#drawn === null) return;
        const { picture: plain, noun } = this.#drawn.drawing;
        const picture = trace.pictures[trace.steps[step]?.picture ?? -1] ?? plain;
        this.#frame.showPicture(picture, `${noun} at step ${step}`);
    }

    #onWordKey(event: KeyboardEvent): void {
        if (event.key !== "Enter" || event.isComposing) return;
        if (this.#word.value === "") {
            this.#word.value = "ε";
            this.#typing.request();
        }
        if (this.#word.value !== this.#tracedWord) this.#typing.flush();
        else this.#stepper.move(event.shiftKey ? "previous" : "next");
    }

    async #export(format: Format): Promise<void> {
        const content = this.#figure?.content;
        if (content?.kind === "image") return download(content.file.path, content.file.bytes);
        if (this.#drawn === null) return;

        // A picture is saved as it is shown, and JFLAP gets the machine itself.
        const word = format === "jff" ? null : this.#tracedWord;
        const at = word === null ? null : { word, step: this.#stepper.step };
        const { machine } = this.#drawn;
        const { signal } = new AbortController();
        const reply = await this.#viewers.ask(machine, { task: "export", format, at }, signal);
        if (reply.kind === "failed") return notify(`This cannot be saved. ${reply.message}`);
        const stem = machine.file.path.replace(/(\.[^./]*)?(\.gz)?$/, "");
        download(`${stem}.${EXTENSIONS[format]}`, reply.value);
    }
}

function looksTheSame(a: Figure | null, b: Figure | null): boolean {
    const [first, second] = [a && fileOf(a.content), b && fileOf(b.content)];
    if (first === null || second === null) return false;
    return first.path === second.path && areEqual(first.bytes, second.bytes);
}
