import { byId, element, setUsable } from "../../base/dom.ts";
import type { Row, Trace, Verdict } from "../../viewer/protocol.ts";

const HEADLINES: Readonly<Record<Verdict["outcome"], string>> = {
    accepted: "Accepted.",
    rejected: "Rejected.",
    translated: "Translated.",
    unknown: "Unknown.",
};

type Move = "first" | "previous" | "next" | "last";

const DISTANCES: Readonly<Record<Move, number>> = {
    first: -Infinity,
    previous: -1,
    next: 1,
    last: Infinity,
};

const KEYS: Readonly<Record<string, Move>> = {
    Home: "first",
    ArrowLeft: "previous",
    ArrowRight: "next",
    End: "last",
};

/** Walks through a run, and says where the machine is. */
export class Stepper {
    readonly #panel = byId("run-panel", HTMLElement);
    readonly #slider = byId("step", HTMLInputElement);
    readonly #count = byId("step-count", HTMLElement);
    readonly #rows = byId("rows", HTMLElement);
    readonly #verdict = byId("verdict", HTMLElement);
    readonly #onStep: (trace: Trace, step: number) => void;
    #trace: Trace | null = null;

    constructor(onStep: (trace: Trace, step: number) => void) {
        this.#onStep = onStep;
        for (const move of Object.values(KEYS)) {
            byId(move, HTMLButtonElement).addEventListener("click", () => this.move(move));
        }
        this.#slider.addEventListener("input", () => this.#goTo(this.step));
        this.#panel.addEventListener("keydown", (event) => {
            const move = KEYS[event.key];
            if (move === undefined || event.altKey || event.metaKey) return;
            event.preventDefault();
            this.move(move);
        });
    }

    get step(): number {
        return this.#slider.valueAsNumber;
    }

    show(trace: Trace): void {
        this.#trace = trace;
        this.#panel.hidden = false;
        this.#slider.max = String(trace.steps.length - 1);
        const { outcome, detail } = trace.verdict;
        this.#verdict.replaceChildren(element("strong", outcome, HEADLINES[outcome]), ` ${detail}`);
        this.#goTo(trace.start);
    }

    /** Takes the run away, perhaps for a message. */
    clear(message: string = ""): void {
        this.#trace = null;
        this.#panel.hidden = true;
        this.#verdict.textContent = message;
    }

    move(move: Move): void {
        this.#goTo(this.step + DISTANCES[move]);
    }

    #goTo(wanted: number): void {
        const trace = this.#trace;
        if (trace === null) return;
        const last = trace.steps.length - 1;
        const index = Math.max(0, Math.min(wanted, last));
        const step = trace.steps[index];
        if (step === undefined) return;

        this.#slider.valueAsNumber = index;
        this.#count.textContent = `Step ${index} of ${last}`;
        for (const move of Object.values(KEYS)) {
            setUsable(
                byId(move, HTMLButtonElement),
                DISTANCES[move] < 0 ? index > 0 : index < last,
            );
        }
        const word =
            step.read === null ? [] : [{ label: "Word", cells: trace.word, mark: step.read }];
        this.#rows.replaceChildren(...[...word, ...step.rows].flatMap(rowElements));
        for (const mark of this.#rows.querySelectorAll("mark")) centre(mark);
        this.#onStep(trace, index);
    }
}

function rowElements({ label, cells, mark }: Row): HTMLElement[] {
    const boxes = cells.map((text, i) => element(i === mark ? "mark" : "span", "cell", text));
    const content = boxes.length > 0 ? boxes : [element("span", "faint", "empty")];
    const row = element("dd", label === "Word" ? "word" : "", ...content);
    return [element("dt", "", label), row];
}

function centre(mark: HTMLElement): void {
    const row = mark.parentElement;
    if (row !== null) row.scrollLeft = mark.offsetLeft - row.clientWidth / 2;
}
