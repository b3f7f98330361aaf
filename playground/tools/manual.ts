// Reads the code blocks of a page of the manual, which `tests/docs.rs` also runs.
import { splitArguments } from "../src/project/arguments.ts";

export interface Block {
    /** The heading above it. */
    readonly section: string;
    readonly language: string;
    /** The name after `file=`. */
    readonly file: string | null;
    readonly text: string;
}

export interface Command {
    readonly section: string;
    readonly words: readonly string[];
    readonly output: string;
}

/** A command that runs or checks a program. */
export interface Invocation {
    readonly section: string;
    /** Without its folder and extension, as its executable is called. */
    readonly program: string;
    readonly arguments: readonly string[];
    readonly output: string;
}

export function blocksOf(page: string): Block[] {
    const blocks: Block[] = [];
    let section = "";
    const parts = page.matchAll(/^## (.*)$|^```(\w+)(?: file=(\S+))?\n([\s\S]*?)^```$/gm);
    for (const [, heading, language = "", file = null, text = ""] of parts) {
        if (heading !== undefined) section = heading;
        else blocks.push({ section, language, file, text });
    }
    return blocks;
}

export function commandsOf(blocks: readonly Block[]): Command[] {
    const consoles = blocks.filter(({ language }) => language === "console");
    return consoles.flatMap(({ section, text }) =>
        [...text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, line = "", output = ""]) => ({
            section,
            words: splitArguments(line),
            output,
        })),
    );
}

export function invocationsOf(commands: readonly Command[]): Invocation[] {
    return commands.flatMap(({ section, words, output }) => {
        const isByAjsc = words[0] === "ajsc" && (words[1] === "run" || words[1] === "check");
        const [program, ...rest] = isByAjsc ? words.slice(2) : words;
        if (program === undefined || !(isByAjsc || program.startsWith("./"))) return [];
        return [{ section, program: stemOf(program), arguments: rest, output }];
    });
}

export function stemOf(path: string): string {
    return path.replace(/^.*\//, "").replace(/\.\w+$/, "");
}
