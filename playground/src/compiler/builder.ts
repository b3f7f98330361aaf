import { Compiler } from "./compiler.ts";
import type { Answer, Program, Replies } from "./protocol.ts";

export type Build = Answer<Replies["compile"]>;

const COURSE_MODULE = /\binclude\s+"?(grammar|pushdown|turing|transducer|machines|steps)\b/;

/** The course's library takes seconds to optimize, which is longer than its programs run. */
function isWorthOptimizing(program: Program): boolean {
    return !Object.values(program.files).some((text) => COURSE_MODULE.test(text));
}

/** Compiles the visitor's program, if possible before Run asks for it. */
export class Builder {
    readonly #compiler = new Compiler();
    #latest: { readonly key: string; readonly build: Promise<Build> } | null = null;
    #isBusy = false;
    #next: Program | null = null;

    /** Interrupts the work on any other program. */
    build(program: Program): Promise<Build> {
        const key = JSON.stringify(program);
        this.#next = null;
        if (this.#latest?.key === key) return this.#latest.build;

        const optimize = isWorthOptimizing(program);
        const build = this.#compiler.ask({ ...program, method: "compile", optimize });
        this.#latest = { key, build };
        this.#isBusy = true;
        void build.then(({ kind }) => {
            if (this.#latest?.build !== build) return;
            this.#isBusy = false;
            if (kind !== "replied") this.#latest = null;
            if (this.#next !== null) void this.build(this.#next);
        });
        return build;
    }

    /** Interrupts nothing. Of the programs that wait, only the newest is compiled. */
    prepare(program: Program): void {
        if (this.#isBusy) this.#next = program;
        else void this.build(program);
    }

    /** Waits for the compilation that is under way, if there is one. */
    async settled(): Promise<void> {
        await this.#latest?.build;
    }

    stop(): void {
        if (!this.#isBusy) return;
        this.#compiler.stop();
        this.#latest = null;
        this.#next = null;
        this.#isBusy = false;
    }
}
