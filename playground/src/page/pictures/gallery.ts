import { byId } from "../../base/dom.ts";
import { Tabs } from "../widgets/tabs.ts";
import type { Figure } from "./figures.ts";
import type { Inspector } from "./inspector.ts";

const MOST_RESULTS = 48;

/** The tabs above the picture: the last run's results, and then the project's own files. */
export class Gallery {
    readonly #inspector: Inspector;
    readonly #tabs = new Tabs(byId("figures", HTMLElement), (id) => this.choose(id));
    #given: readonly Figure[] = [];
    #results: readonly Figure[] = [];
    /** The last run's results stay until the new run has some, so the picture does not flicker. */
    #areResultsOld = false;
    #chosen: string | null = null;

    constructor(inspector: Inspector) {
        this.#inspector = inspector;
    }

    reset(given: readonly Figure[]): void {
        this.#results = [];
        this.#chosen = null;
        this.#inspector.forgetWord();
        this.setGiven(given);
    }

    setGiven(given: readonly Figure[]): void {
        this.#given = given;
        this.#show();
    }

    choose(id: string): void {
        this.#chosen = id;
        this.#show();
    }

    beginRun(): void {
        this.#areResultsOld = true;
    }

    addResults(figures: readonly Figure[]): void {
        if (this.#areResultsOld) {
            this.#results = [];
            if (this.#given.some(({ id }) => id === this.#chosen)) this.#chosen = null;
        }
        this.#areResultsOld = false;
        this.#results = [...this.#results, ...figures].slice(0, MOST_RESULTS);
        this.#show();
    }

    #show(): void {
        const all = [...this.#results, ...this.#given];
        const figure = all.find(({ id }) => id === this.#chosen) ?? all[0] ?? null;
        this.#tabs.show(all, figure?.id ?? null);
        this.#inspector.show(figure);
    }
}
