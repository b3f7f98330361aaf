// What the compiler is asked and what it replies, and how both travel to its worker and back.
import type { Bytes } from "../base/bytes.ts";

export interface Program {
    readonly files: Readonly<Record<string, string>>;
    readonly entry: string;
}

/** Both count from 0, and characters are UTF-16 units. */
export interface Position {
    readonly line: number;
    readonly character: number;
}

export interface Range {
    readonly start: Position;
    readonly end: Position;
}

export interface Diagnostic {
    readonly range: Range;
    /** 1 is an error, and 2 a warning. */
    readonly severity: number;
    readonly message: string;
}

export interface Hover {
    readonly contents: { readonly value: string };
    readonly range?: Range;
}

export interface CompletionItem {
    readonly label: string;
    readonly detail?: string;
    readonly documentation?: { readonly value: string };
}

export type Request = Program &
    (
        | { readonly method: "diagnostics" }
        | { readonly method: "hover"; readonly position: Position }
        | { readonly method: "completion"; readonly position: Position }
        | { readonly method: "compile"; readonly optimize: boolean }
    );

export interface Replies {
    readonly diagnostics: { readonly diagnostics: readonly Diagnostic[] };
    readonly hover: { readonly result: Hover | null };
    readonly completion: { readonly result: readonly CompletionItem[] | null };
    readonly compile: { readonly report: string };
}

export interface Question {
    readonly request: Request;
    /** The worker instantiates it once. */
    readonly compiler: WebAssembly.Module;
    /** Comes with the first request to compile. */
    readonly runtime: Bytes | null;
}

export type Answer<Reply> =
    | {
          readonly kind: "replied";
          readonly reply: Reply;
          readonly module: WebAssembly.Module | null;
          readonly memoryBytes: number;
      }
    | { readonly kind: "failed"; readonly message: string }
    | { readonly kind: "interrupted" };
