// Files that the visitor drops on the page, or chooses.
import { byId } from "../base/dom.ts";
import { messageOf } from "../base/errors.ts";
import { objectionTo, programAmong, withArgumentFiles } from "../project/additions.ts";
import { splitArguments } from "../project/arguments.ts";
import { fileOfBytes, MOST_FILES, type ProjectFile } from "../project/project.ts";
import type { Workspace } from "../project/workspace.ts";
import type { Files } from "./files.ts";
import { givenId } from "./pictures/figures.ts";
import type { Gallery } from "./pictures/gallery.ts";
import { notify } from "./widgets/notice.ts";

const MOST_MEGABYTES = 8;

export function connectDrops(workspace: Workspace, files: Files, gallery: Gallery): void {
    async function take(dropped: readonly File[]): Promise<void> {
        const read = await readAll(dropped);
        if (read.length === 0) return;
        const program = programAmong(read);
        const base = program ?? workspace.project;
        const objection = read.map(({ path }) => objectionTo(path, base)).find(Boolean);
        if (objection) return notify(objection);
        const project = withArgumentFiles(base, read);
        if (project.files.length > MOST_FILES) {
            return notify(`A program has at most ${MOST_FILES} files.`);
        }
        if (program !== null) return workspace.openAsDraft(project);

        workspace.edit(project);
        const isFile = (word: string): boolean => project.files.some(({ path }) => path === word);
        gallery.choose(givenId(splitArguments(project.arguments).find(isFile) ?? ""));
        files.refresh();
    }

    const chooser = byId("chooser", HTMLInputElement);
    byId("open", HTMLButtonElement).addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
        void take([...(chooser.files ?? [])]);
        chooser.value = "";
    });

    // These capture, or else the editor would paste the file's text.
    for (const type of ["dragover", "dragleave", "drop"] as const) {
        const onDrag = (event: DragEvent): void => {
            if (!event.dataTransfer?.types.includes("Files")) return;
            event.preventDefault();
            event.stopPropagation();
            document.body.classList.toggle("dropping", type === "dragover");
            if (type === "drop") void take([...event.dataTransfer.files]);
        };
        addEventListener(type, onDrag, { capture: true });
    }
}

/** Gives none, and says why, if one of them cannot be had. */
async function readAll(dropped: readonly File[]): Promise<ProjectFile[]> {
    if (dropped.reduce((sum, { size }) => sum + size, 0) > MOST_MEGABYTES << 20) {
        notify(`The playground takes files of up to ${MOST_MEGABYTES} MB in all.`);
        return [];
    }
    const read = async (file: File): Promise<ProjectFile> =>
        fileOfBytes(file.name, new Uint8Array(await file.arrayBuffer()));
    try {
        return await Promise.all(dropped.map(read));
    } catch (error) {
        notify(`That could not be read, perhaps because it is a folder. ${messageOf(error)}`);
        return [];
    }
}
