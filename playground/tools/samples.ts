// The programs of the menu. The tutorial's and the examples are taken from where they are.
import { join, posix } from "node:path";
import { joinArguments } from "../src/project/arguments.ts";
import { isSource, type ProjectFile, projectOf, textFile } from "../src/project/project.ts";
import type { Sample } from "../src/project/sample.ts";
import { blocksOf, commandsOf, type Invocation, invocationsOf, stemOf } from "./manual.ts";
import { filesUnder, PLAYGROUND, REPOSITORY, readText } from "./paths.ts";

export interface DocumentedSample extends Sample {
    /** What the manual says that it prints. */
    readonly output: string;
}

/** The group, the title, and the file in `samples/`. */
const OWN_SAMPLES = [
    ["Start", "Welcome", "welcome.ajs"],
    ["Start", "An automaton from your own file", "own-file.ajs"],
    ["Other machines", "A grammar", "grammar.ajs"],
    ["Other machines", "A pushdown automaton", "pushdown.ajs"],
    ["Other machines", "A Turing machine", "turing.ajs"],
    ["Other machines", "Moore, Mealy and a transducer", "transducers.ajs"],
] as const;

/** The first is what a new visitor sees. */
export function allSamples(): Sample[] {
    const own = OWN_SAMPLES.map(([group, title, file]) => {
        const project = projectOf(textFile(file, readText(PLAYGROUND, "samples", file)));
        return { id: `own/${stemOf(file)}`, group, title, project };
    });
    const project = projectOf(textFile("main.ajs", ""));
    const empty = { id: "own/empty", group: "Start", title: "A new program", project };
    const documented = [...tutorialSamples(), ...exampleSamples()];
    return [
        ...own.filter(({ group }) => group === "Start"),
        empty,
        ...documented.map(({ output: _, ...sample }) => sample),
        ...own.filter(({ group }) => group !== "Start"),
    ];
}

interface Use {
    readonly section: string;
    readonly entry: ProjectFile & { readonly kind: "text" };
    readonly arguments: readonly string[];
    readonly output: string;
}

export function tutorialSamples(): DocumentedSample[] {
    const blocks = blocksOf(readText(REPOSITORY, "docs", "tutorial.md"));
    const commands = commandsOf(blocks);
    const invocations = invocationsOf(commands);
    // The tutorial prints each file that its programs read.
    const data = commands.flatMap(({ words: [name, path], output }) =>
        name === "cat" && path !== undefined ? [textFile(path, output)] : [],
    );

    const programs = blocks.filter(({ language }) => language === "js");
    const uses = programs.flatMap(({ section, file, text }): Use[] => {
        const entry = { kind: "text", path: file ?? "main.ajs", text } as const;
        const own = invocations.filter(({ program }) => file !== null && program === stemOf(file));
        if (own.length > 0) return own.map((invocation) => ({ ...invocation, entry }));
        return [{ section, entry, arguments: [], output: commentedOutput(text) }];
    });

    return uses.map((use) => {
        const { entry, section } = use;
        const isRead = ({ path }: ProjectFile): boolean =>
            use.arguments.includes(path) || entry.text.includes(`read("${path}")`);
        const files = [entry, ...data.filter(isRead)];
        const project = { ...projectOf(entry), files, arguments: joinArguments(use.arguments) };
        const siblings = uses.filter((other) => other.section === section);
        const title = siblings.length > 1 ? `${section} (${siblings.indexOf(use) + 1})` : section;
        return { id: `tutorial/${title}`, group: "Tutorial", title, project, output: use.output };
    });
}

export function exampleSamples(): DocumentedSample[] {
    const blocks = blocksOf(readText(REPOSITORY, "examples", "README.md"));
    const commands = commandsOf(blocks);
    const all = filesUnder(join(REPOSITORY, "examples")).map((path) => `examples/${path}`);
    const samples = new Map<string, DocumentedSample>();
    const invocations = invocationsOf(commands);
    for (const invocation of invocations) {
        const { section, program, output } = invocation;
        const words = commands.filter((it) => it.section === section).flatMap((it) => it.words);
        const entry = words.find((word) => isSource(word) && stemOf(word) === program);
        if (entry === undefined) throw new Error(`“${section}” does not compile ${program}`);
        if (samples.has(entry)) continue;
        const isAlone = invocations.every((it) => it.section !== section || it.program === program);
        const title = isAlone ? section : `${section}: ${posix.basename(entry)}`;
        const project = exampleProject(entry, invocation, all);
        samples.set(entry, { id: entry, group: "Examples", title, project, output });
    }
    return [...samples.values()];
}

/** Its paths start at the program's own folder. */
function exampleProject(
    entry: string,
    invocation: Invocation,
    all: readonly string[],
): Sample["project"] {
    const folder = posix.dirname(entry);
    const local = (word: string): string => word.replace(`${folder}/`, "");
    const words = invocation.arguments.flatMap((word) => expanded(word, all));
    const modules = [...readText(REPOSITORY, entry).matchAll(/ from "(\.[^"]*)"/g)];
    const isNamed = (path: string): boolean =>
        words.some((word) => path === word || path.startsWith(`${word}/`));
    const paths = [
        entry,
        ...modules.map(([, path = ""]) => posix.join(folder, path)),
        ...all.filter(isNamed),
    ];
    return {
        files: paths.map((path) => textFile(local(path), readText(REPOSITORY, path))),
        entry: local(entry),
        arguments: joinArguments(words.map(local)),
        input: "",
    };
}

/** As a shell expands a path with one `*`. */
function expanded(word: string, all: readonly string[]): string[] {
    const [start = "", end] = word.split("*");
    if (end === undefined || !start.startsWith("examples/")) return [word];
    return all.filter((path) => path.startsWith(start) && path.endsWith(end));
}

function commentedOutput(program: string): string {
    return [...program.matchAll(/\/\/ => (.*\n)/g)].map(([, line]) => line).join("");
}
