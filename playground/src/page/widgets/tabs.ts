import { element } from "../../base/dom.ts";

export interface Tab {
    readonly id: string;
    readonly title: string;
}

/** Radio buttons that look like tabs, so the browser supplies their keys. */
export class Tabs {
    readonly #group: HTMLElement;
    #shown = "";

    constructor(group: HTMLElement, onChoose: (id: string) => void) {
        this.#group = group;
        group.addEventListener("change", ({ target }) => {
            if (target instanceof HTMLInputElement) onChoose(target.value);
        });
    }

    show(tabs: readonly Tab[], chosen: string | null): void {
        // New elements would lose the focus.
        const key = JSON.stringify(tabs.map(({ id, title }) => [id, title]));
        if (key !== this.#shown) this.#group.replaceChildren(...tabs.map((it) => this.#label(it)));
        this.#shown = key;
        for (const radio of this.#group.querySelectorAll("input")) {
            radio.checked = radio.value === chosen;
            if (radio.checked && radio.parentElement) this.#reveal(radio.parentElement);
        }
    }

    #label({ id, title }: Tab): HTMLElement {
        const radio = element("input", "");
        Object.assign(radio, { type: "radio", name: this.#group.id, value: id });
        return element("label", "tab", radio, title);
    }

    #reveal({ offsetLeft, offsetWidth }: HTMLElement): void {
        const { scrollLeft, clientWidth } = this.#group;
        const least = offsetLeft + offsetWidth - clientWidth;
        this.#group.scrollLeft = Math.min(Math.max(scrollLeft, least), offsetLeft);
    }
}
