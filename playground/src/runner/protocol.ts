// What travels to the worker that runs a program, and back.
import type { Bytes } from "../base/bytes.ts";

export interface DiskFile {
    readonly path: string;
    readonly bytes: Bytes;
}

export interface Job {
    readonly module: WebAssembly.Module;
    /** The program's own name comes first. */
    readonly arguments: readonly string[];
    readonly input: string;
    readonly files: readonly DiskFile[];
}

export interface Printed {
    readonly stream: "stdout" | "stderr";
    readonly text: string;
}

/** How many of the machines that a run prints are drawn. */
export const MOST_SHOWN = 24;

export type Progress =
    | { readonly kind: "printed"; readonly printed: Printed }
    /** The end of a flood so far. It replaces the last such event. */
    | { readonly kind: "tail"; readonly skipped: number; readonly printed: readonly Printed[] }
    /** The text is empty if the machine is too large. */
    | { readonly kind: "shown"; readonly sort: "automaton" | "machine"; readonly text: Bytes }
    | { readonly kind: "too-many-shown" };

export type Ending =
    | { readonly kind: "exited"; readonly status: number; readonly written: readonly DiskFile[] }
    | { readonly kind: "crashed"; readonly message: string }
    | { readonly kind: "stopped" };

export type Report = Progress | { readonly kind: "ended"; readonly ending: Ending };
