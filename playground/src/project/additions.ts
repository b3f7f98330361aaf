// What becomes of the files that a visitor drops or chooses.
import { joinArguments, splitArguments } from "./arguments.ts";
import {
    isSoundPath,
    isSource,
    MOST_FILES,
    type Project,
    type ProjectFile,
    pathsClash,
    projectOf,
    withFile,
} from "./project.ts";

/** Why the file cannot join the project, if it cannot. */
export function objectionTo(path: string, project: Project): string | null {
    if (!isSoundPath(path)) return `“${path}” cannot be the name of a file here.`;
    if (project.files.some((file) => pathsClash(file.path, path))) {
        return `“${path}” would make one name both a file and a folder.`;
    }
    const others = project.files.filter((file) => file.path !== path);
    return others.length < MOST_FILES ? null : `A program has at most ${MOST_FILES} files.`;
}

/** A project for the first program among the files, if there is one. */
export function programAmong(files: readonly ProjectFile[]): Project | null {
    const entry = files.find(({ kind, path }) => kind === "text" && isSource(path));
    return entry === undefined ? null : projectOf(entry);
}

/**
 * The new files replace the old ones among the arguments, and options and other words stay. No file
 * is lost: one whose name is taken gets a number.
 */
export function withArgumentFiles(project: Project, files: readonly ProjectFile[]): Project {
    const isFile = (word: string): boolean => project.files.some(({ path }) => path === word);
    const words = splitArguments(project.arguments);
    let grown = project;
    const added: string[] = [];
    for (const file of files) {
        const path = freePath(file, grown);
        grown = withFile(grown, { ...file, path });
        if (!isSource(path)) added.push(path);
    }
    const place = words.findIndex(isFile);
    const kept = words.filter((word) => !isFile(word));
    const line = joinArguments(kept.toSpliced(place < 0 ? kept.length : place, 0, ...added));
    return { ...grown, arguments: line };
}

function freePath(file: ProjectFile, project: Project): string {
    const contentOf = (it: ProjectFile): string => (it.kind === "text" ? it.text : it.base64);
    for (let number = 1; ; number++) {
        const path = number === 1 ? file.path : file.path.replace(/\.|$/, `-${number}$&`);
        const holder = project.files.find((it) => it.path === path);
        if (holder === undefined || contentOf(holder) === contentOf(file)) return path;
    }
}
