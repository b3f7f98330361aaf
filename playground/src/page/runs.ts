import { Delayed } from "../base/delayed.ts";
import { byId, setUsable } from "../base/dom.ts";
import type { Builder } from "../compiler/builder.ts";
import { compilerModule, runtimeBytes } from "../compiler/downloads.ts";
import type { Program } from "../compiler/protocol.ts";
import { splitArguments } from "../project/arguments.ts";
import { bytesOf, type Project, sourcesOf } from "../project/project.ts";
import type { Workspace } from "../project/workspace.ts";
import { type Ending, type Job, MOST_SHOWN, type Progress } from "../runner/protocol.ts";
import type { Runner } from "../runner/runner.ts";
import { Output } from "./output.ts";
import { printedImages, shownFigure, writtenFigures } from "./pictures/figures.ts";
import type { Gallery } from "./pictures/gallery.ts";

const IDLE_MILLISECONDS = 700;

/** Run and Stop: from the project to its output, pictures and files. */
export class Runs {
    readonly #workspace: Workspace;
    readonly #runner: Runner;
    readonly #gallery: Gallery;
    readonly #builder: Builder;
    readonly #output = new Output();
    readonly #status = byId("status", HTMLElement);
    readonly #stopButton = byId("stop", HTMLButtonElement);
    readonly #idling = new Delayed(IDLE_MILLISECONDS, () => this.#prepare());
    #current: AbortController | null = null;
    #shownCount = 0;

    constructor(workspace: Workspace, builder: Builder, runner: Runner, gallery: Gallery) {
        this.#workspace = workspace;
        this.#builder = builder;
        this.#runner = runner;
        this.#gallery = gallery;
        workspace.on("edited", () => this.#idling.request());
        workspace.on("opened", () => {
            this.#stop();
            this.#output.clear();
            void this.#announceLoading();
            this.#prepare();
        });
        byId("run", HTMLButtonElement).addEventListener("click", () => void this.#run());
        this.#stopButton.addEventListener("click", () => this.#stop());
        addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
    }

    #onKey(event: KeyboardEvent): void {
        if (!(event.ctrlKey || event.metaKey) || !["Enter", "."].includes(event.key)) return;
        event.preventDefault();
        event.stopPropagation();
        if (event.key === ".") this.#stop();
        else if (!event.repeat) void this.#run();
    }

    async #announceLoading(): Promise<void> {
        const loading = "Loading the compiler…";
        this.#status.textContent = loading;
        const outcome = await Promise.all([compilerModule(), runtimeBytes()]).then(
            () => "Ready",
            () => "The compiler could not be loaded",
        );
        if (this.#status.textContent === loading) this.#status.textContent = outcome;
    }

    #prepare(): void {
        this.#builder.prepare(programOf(this.#workspace.project));
    }

    #stop(): void {
        if (this.#current === null) return;
        this.#current.abort();
        this.#builder.stop();
        this.#finish("Stopped");
    }

    #finish(status: string): void {
        this.#current = null;
        this.#status.textContent = status;
        setUsable(this.#stopButton, false);
    }

    async #run(): Promise<void> {
        this.#current?.abort();
        this.#current = new AbortController();
        const { signal } = this.#current;
        const { project } = this.#workspace;
        this.#output.clear();
        this.#output.reveal();
        this.#gallery.beginRun();
        this.#shownCount = 0;
        this.#status.textContent = "Compiling…";
        setUsable(this.#stopButton, true);

        const build = await this.#builder.build(programOf(project));
        if (signal.aborted) return;
        if (build.kind === "replied") {
            this.#output.print({ stream: "stderr", text: build.reply.report });
        }
        if (build.kind === "failed") this.#output.note(build.message);
        if (build.kind !== "replied" || build.module === null) return this.#finish("Not compiled");

        this.#status.textContent = "Running…";
        const job = jobOf(project, build.module);
        const ending = await this.#runner.run(job, signal, (it) => this.#onProgress(it));
        if (ending.kind !== "stopped") this.#onEnding(ending);
    }

    #onProgress(progress: Progress): void {
        switch (progress.kind) {
            case "printed":
                this.#output.print(progress.printed);
                break;
            case "tail":
                this.#output.setTail(progress.skipped, progress.printed);
                break;
            case "shown":
                this.#gallery.addResults([shownFigure(++this.#shownCount, progress)]);
                break;
            case "too-many-shown":
                this.#output.note(`Only the first ${MOST_SHOWN} machines are drawn.`);
                break;
        }
    }

    #onEnding(ending: Exclude<Ending, { kind: "stopped" }>): void {
        const written = ending.kind === "exited" ? ending.written : [];
        const images = printedImages(this.#output.standardOutput());
        this.#output.offer(written);
        this.#gallery.addResults([...images, ...writtenFigures(written)]);
        if (ending.kind === "crashed") {
            this.#output.note(ending.message);
            this.#finish("Crashed");
        } else
            this.#finish(ending.status === 0 ? "Finished" : `Failed with status ${ending.status}`);
    }
}

function programOf(project: Project): Program {
    return { files: sourcesOf(project), entry: project.entry };
}

function jobOf(project: Project, module: WebAssembly.Module): Job {
    const name = project.entry.replace(/\.\w+$/, "");
    return {
        module,
        arguments: [name, ...splitArguments(project.arguments)],
        input: project.input,
        files: project.files.map((file) => ({ path: file.path, bytes: bytesOf(file) })),
    };
}
