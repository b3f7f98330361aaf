import { Compiler } from "./compiler.ts";
import type { Replies, Request } from "./protocol.ts";

/** Long enough for a slow download, after which a compiler that hangs is replaced. */
const MOST_MILLISECONDS = 120_000;

interface Waiting {
    readonly request: Request;
    readonly settle: (reply: unknown) => void;
}

/** Answers the editor, with a compiler of its own, so that no build holds it up. */
export class Assistant {
    readonly #compiler = new Compiler();
    readonly #onFailure: (message: string) => void;
    /** A newer request replaces one of its kind that has not begun, so they cannot pile up. */
    readonly #waiting = new Map<Request["method"], Waiting>();
    #isBusy = false;

    constructor(onFailure: (message: string) => void) {
        this.#onFailure = onFailure;
    }

    /** Gives null if the request was replaced, or has failed. */
    ask<Asked extends Request>(request: Asked): Promise<Replies[Asked["method"]] | null> {
        const reply = new Promise<unknown>((settle) => {
            this.#waiting.get(request.method)?.settle(null);
            this.#waiting.set(request.method, { request, settle });
        });
        if (!this.#isBusy) void this.#work();
        return reply as Promise<Replies[Asked["method"]] | null>;
    }

    async #work(): Promise<void> {
        this.#isBusy = true;
        // A map's iterator also visits what is added meanwhile.
        for (const [method, { request, settle }] of this.#waiting) {
            this.#waiting.delete(method);
            const timer = setTimeout(() => this.#compiler.stop(), MOST_MILLISECONDS);
            const answer = await this.#compiler.ask(request);
            clearTimeout(timer);
            if (answer.kind === "failed") this.#onFailure(answer.message);
            settle(answer.kind === "replied" ? answer.reply : null);
        }
        this.#isBusy = false;
    }
}
