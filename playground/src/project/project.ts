import { type Bytes, encodeText, fromBase64, toBase64 } from "../base/bytes.ts";

export type ProjectFile =
    | { readonly kind: "text"; readonly path: string; readonly text: string }
    | { readonly kind: "binary"; readonly path: string; readonly base64: string };

/** A program with all that a run of it needs. It is plain JSON, for links and for storage. */
export interface Project {
    readonly files: readonly ProjectFile[];
    /** The path of the file that Run compiles. */
    readonly entry: string;
    readonly arguments: string;
    readonly input: string;
}

export const MOST_FILES = 200;
const MOST_PATH_CHARACTERS = 200;

export function isSource(path: string): boolean {
    return /\.(ajs|js|mjs|sm|eq)$/.test(path);
}

/** Whether it is relative, and stays inside the program's folder. */
export function isSoundPath(path: string): boolean {
    const isName = (name: string): boolean => !/^\.{0,2}$|[\p{Cc}\\]/u.test(name);
    return path.length <= MOST_PATH_CHARACTERS && path.split("/").every(isName);
}

/** Whether one of the two would have to be both a file and a folder. */
export function pathsClash(a: string, b: string): boolean {
    return a.startsWith(`${b}/`) || b.startsWith(`${a}/`);
}

export function textFile(path: string, text: string): ProjectFile {
    return { kind: "text", path, text: text.replace(/\r\n?/g, "\n") };
}

/** What is not UTF-8 stays as it is, for the runtime to unpack or decode. */
export function fileOfBytes(path: string, bytes: Bytes): ProjectFile {
    try {
        const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
        if (!text.includes("\0")) return textFile(path, text);
    } catch {
        // Then it is no text.
    }
    return { kind: "binary", path, base64: toBase64(bytes) };
}

export function bytesOf(file: ProjectFile): Bytes {
    return file.kind === "text" ? encodeText(file.text) : fromBase64(file.base64);
}

export function projectOf(entry: ProjectFile): Project {
    return { files: [entry], entry: entry.path, arguments: "", input: "" };
}

/** A file takes the place of the one with its path, if there is one. */
export function withFile(project: Project, file: ProjectFile): Project {
    const index = project.files.findIndex(({ path }) => path === file.path);
    const files = index < 0 ? [...project.files, file] : project.files.with(index, file);
    return { ...project, files };
}

export function withoutFile(project: Project, path: string): Project {
    return { ...project, files: project.files.filter((file) => file.path !== path) };
}

/** The texts that the compiler may ask for, by their paths. */
export function sourcesOf(project: Project): Record<string, string> {
    const entries = project.files.flatMap((file) =>
        file.kind === "text" && (isSource(file.path) || file.path.endsWith(".json"))
            ? [[file.path, file.text] as const]
            : [],
    );
    return Object.fromEntries(entries);
}
