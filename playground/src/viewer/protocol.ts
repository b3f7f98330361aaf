// What the programs in `viewers/` are asked about a machine, and what they reply.

export type Format = "svg" | "tikz" | "jff";

export interface Moment {
    readonly word: string;
    readonly step: number;
}

export type Task =
    | { readonly task: "draw" }
    | { readonly task: "trace"; readonly word: string }
    | { readonly task: "export"; readonly format: Format; readonly at: Moment | null };

export interface Drawing {
    readonly noun: string;
    readonly picture: string;
}

/** States, a stack, a tape, an output or a sentential form. */
export interface Row {
    readonly label: string;
    readonly cells: readonly string[];
    readonly mark: number | null;
}

export interface Step {
    /** How many symbols of the word are read, if the machine reads it from left to right. */
    readonly read: number | null;
    readonly rows: readonly Row[];
    /** An index into the trace's pictures, or null if there was no time to draw it. */
    readonly picture: number | null;
}

export interface Verdict {
    readonly outcome: "accepted" | "rejected" | "translated" | "unknown";
    readonly detail: string;
}

export interface Trace {
    readonly word: readonly string[];
    readonly steps: readonly Step[];
    readonly pictures: readonly string[];
    readonly verdict: Verdict;
    /** The step to show first. */
    readonly start: number;
}

export interface Values {
    readonly draw: Drawing;
    readonly trace: Trace;
    readonly export: string;
}

export type Reply<Value> =
    | { readonly kind: "done"; readonly value: Value }
    | { readonly kind: "failed"; readonly message: string };
