import {
    isSoundPath,
    isSource,
    MOST_FILES,
    type Project,
    type ProjectFile,
    pathsClash,
    textFile,
} from "./project.ts";

export function fieldsOf(value: unknown): Record<string, unknown> {
    return typeof value === "object" ? { ...value } : {};
}

/** Reads JSON that anybody may have written. */
export function validProject(json: unknown): Project | null {
    const { files: listed, entry, arguments: line, input } = fieldsOf(json);
    if (!Array.isArray(listed) || listed.length > MOST_FILES) return null;
    if (typeof entry !== "string" || typeof line !== "string" || typeof input !== "string") {
        return null;
    }
    const files: ProjectFile[] = [];
    for (const file of listed.map(validFile)) {
        if (file === null) return null;
        if (files.some(({ path }) => path === file.path || pathsClash(path, file.path))) {
            return null;
        }
        files.push(file);
    }
    const hasEntry = files.some(({ kind, path }) => kind === "text" && path === entry);
    return hasEntry && isSource(entry) ? { files, entry, arguments: line, input } : null;
}

function validFile(json: unknown): ProjectFile | null {
    const { kind, path, text, base64 } = fieldsOf(json);
    if (typeof path !== "string" || !isSoundPath(path)) return null;
    if (kind === "text" && typeof text === "string") return textFile(path, text);
    if (kind === "binary" && typeof base64 === "string" && isBase64(base64)) {
        return { kind, path, base64 };
    }
    return null;
}

function isBase64(text: string): boolean {
    return text.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(text);
}
