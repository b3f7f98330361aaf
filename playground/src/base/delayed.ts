/** Does something once the requests for it have paused. */
export class Delayed {
    readonly #milliseconds: number;
    readonly #action: () => void;
    #timer: ReturnType<typeof setTimeout> | null = null;

    constructor(milliseconds: number, action: () => void) {
        this.#milliseconds = milliseconds;
        this.#action = action;
    }

    request(): void {
        this.cancel();
        this.#timer = setTimeout(() => this.flush(), this.#milliseconds);
    }

    /** Does it now, if it is due at all. */
    flush(): void {
        if (this.#timer === null) return;
        this.cancel();
        this.#action();
    }

    cancel(): void {
        if (this.#timer !== null) clearTimeout(this.#timer);
        this.#timer = null;
    }
}
