// What there is to look at: machines and images, from a project's files and from its run.
import { type Bytes, decodeText, encodeText } from "../../base/bytes.ts";
import { bytesOf, isSource, type Project } from "../../project/project.ts";
import type { DiskFile, Progress } from "../../runner/protocol.ts";
import type { Machine, ViewerName } from "../../viewer/viewers.ts";

export type Content =
    | { readonly kind: "machine"; readonly machine: Machine }
    | { readonly kind: "image"; readonly file: DiskFile }
    | { readonly kind: "too-large" };

export interface Figure {
    readonly id: string;
    readonly title: string;
    readonly content: Content;
}

/** Of what a program writes, only these are taken for something to draw. */
const DRAWABLE = /\.(svg|txt|jff|mata|att|ba|dot|gv)$/i;

export function givenId(path: string): string {
    return `given:${path}`;
}

export function givenFigures(project: Project): Figure[] {
    const data = project.files.filter(({ path }) => !isSource(path));
    return data.map((file) => fileFigure(givenId(file.path), file.path, bytesOf(file)));
}

export function writtenFigures(files: readonly DiskFile[]): Figure[] {
    const drawable = files.filter(({ path }) => DRAWABLE.test(path));
    return drawable.map(({ path, bytes }) => fileFigure(`written:${path}`, path, bytes));
}

export function shownFigure(number: number, shown: Progress & { kind: "shown" }): Figure {
    const isAutomaton = shown.sort === "automaton";
    const file = { path: isAutomaton ? "automaton.json" : "machine.txt", bytes: shown.text };
    const machine: Machine = { file, viewers: [isAutomaton ? "finite" : "any"] };
    return {
        id: `shown:${number}`,
        title: `Printed ${number}`,
        content: shown.text.length === 0 ? { kind: "too-large" } : { kind: "machine", machine },
    };
}

export function printedImages(output: string): Figure[] {
    const images = output.split("</svg>").slice(0, -1);
    return images
        .filter((text) => text.includes("<svg "))
        .map((text, i) => {
            const bytes = encodeText(`${text.slice(text.indexOf("<svg "))}</svg>\n`);
            const content = { kind: "image", file: { path: "picture.svg", bytes } } as const;
            return { id: `image:${i}`, title: `Image ${i + 1}`, content };
        });
}

export function fileOf(content: Content): DiskFile | null {
    if (content.kind === "too-large") return null;
    return content.kind === "image" ? content.file : content.machine.file;
}

function fileFigure(id: string, path: string, bytes: Bytes): Figure {
    const file = { path, bytes };
    const content: Content = /\.svg$/i.test(path)
        ? { kind: "image", file }
        : { kind: "machine", machine: { file, viewers: viewersFor(bytes) } };
    return { id, title: path, content };
}

/** The small viewer could take a rule such as `S->ab` for an automaton's transition. */
function viewersFor(bytes: Bytes): ViewerName[] {
    const start = decodeText(bytes.subarray(0, 1000));
    const mayBeGrammar = /->|→|::=/.test(start) && !start.startsWith("<?xml");
    return mayBeGrammar ? ["any"] : ["finite", "any"];
}
