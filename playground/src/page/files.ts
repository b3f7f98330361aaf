import { Delayed } from "../base/delayed.ts";
import { byId } from "../base/dom.ts";
import { Assistant } from "../compiler/assistant.ts";
import { assistance } from "../editor/assistance.ts";
import { Editor } from "../editor/editor.ts";
import { objectionTo } from "../project/additions.ts";
import {
    bytesOf,
    isSource,
    type ProjectFile,
    sourcesOf,
    textFile,
    withFile,
    withoutFile,
} from "../project/project.ts";
import type { Workspace } from "../project/workspace.ts";
import { givenFigures, givenId } from "./pictures/figures.ts";
import type { Gallery } from "./pictures/gallery.ts";
import { download } from "./widgets/download.ts";
import { notify } from "./widgets/notice.ts";
import { Tabs } from "./widgets/tabs.ts";

const REDRAW_MILLISECONDS = 400;

/** The project's files: a tab for each, and one of them in the editor. */
export class Files {
    readonly #workspace: Workspace;
    readonly #gallery: Gallery;
    readonly #assistant = new Assistant(notify);
    readonly #tabs = new Tabs(byId("files", HTMLElement), (path) => this.#choose(path));
    readonly #host = byId("editor", HTMLElement);
    readonly #editor = new Editor(this.#host, (path, text) => this.#onEdit(path, text));
    readonly #redrawing = new Delayed(REDRAW_MILLISECONDS, () => this.refresh());
    #path = "";

    constructor(workspace: Workspace, gallery: Gallery) {
        this.#workspace = workspace;
        this.#gallery = gallery;
        workspace.on("opened", () => {
            this.#path = workspace.project.entry;
            this.#editor.forgetFiles();
            gallery.reset(givenFigures(workspace.project));
            this.#show();
        });
        byId("add-file", HTMLButtonElement).addEventListener("click", () => this.#add());
        byId("remove-file", HTMLButtonElement).addEventListener("click", () => this.#remove());
        byId("save-file", HTMLButtonElement).addEventListener("click", () => {
            const file = this.#file();
            if (file !== undefined) download(file.path, bytesOf(file));
        });
    }

    /** Catches up with files that have come, gone or changed. */
    refresh(): void {
        this.#gallery.setGiven(givenFigures(this.#workspace.project));
        this.#show();
    }

    #file(): ProjectFile | undefined {
        return this.#workspace.project.files.find(({ path }) => path === this.#path);
    }

    #choose(path: string): void {
        this.#path = path;
        if (!isSource(path)) this.#gallery.choose(givenId(path));
        this.#show();
    }

    #show(): void {
        const { files, entry } = this.#workspace.project;
        const file = this.#file();
        this.#tabs.show(
            files.map(({ path }) => ({ id: path, title: path })),
            this.#path,
        );
        byId("remove-file", HTMLElement).hidden = this.#path === entry;
        byId("binary", HTMLElement).hidden = file?.kind === "text";
        this.#host.hidden = file?.kind !== "text";
        if (file?.kind !== "text") return;

        const { path, text } = file;
        const help = assistance(this.#assistant, () => ({
            files: sourcesOf(this.#workspace.project),
            entry: path,
        }));
        this.#editor.show({ path, text, assistance: isSource(path) ? help : null });
    }

    #onEdit(path: string, text: string): void {
        this.#workspace.edit(withFile(this.#workspace.project, textFile(path, text)));
        if (!isSource(path)) this.#redrawing.request();
    }

    #add(): void {
        const path = prompt("The new file's name, such as grammar.txt or helper.ajs:")?.trim();
        if (!path) return;
        const { project } = this.#workspace;
        const objection = objectionTo(path, project);
        if (objection !== null) {
            notify(objection);
            return;
        }
        if (!project.files.some((file) => file.path === path)) {
            this.#workspace.edit(withFile(project, textFile(path, "")));
        }
        this.#choose(path);
        this.refresh();
    }

    #remove(): void {
        if (!confirm(`Remove ${this.#path} from this program?`)) return;
        this.#workspace.edit(withoutFile(this.#workspace.project, this.#path));
        this.#path = this.#workspace.project.entry;
        this.refresh();
    }
}
