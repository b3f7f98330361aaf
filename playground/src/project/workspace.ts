import { Delayed } from "../base/delayed.ts";
import { Drafts } from "./drafts.ts";
import type { Project } from "./project.ts";
import type { Sample } from "./sample.ts";

export type Origin =
    { readonly kind: "sample" | "draft"; readonly id: string } | { readonly kind: "link" };

export type WorkspaceEvent = "opened" | "edited" | "saved" | "not-saved";

const SAVE_MILLISECONDS = 300;

/** The open project. A sample or a link's program becomes a new draft at its first edit. */
export class Workspace {
    readonly drafts = new Drafts();
    readonly samples: readonly [Sample, ...Sample[]];
    readonly #listeners: [WorkspaceEvent, () => void][] = [];
    readonly #saving = new Delayed(SAVE_MILLISECONDS, () => this.#save());
    #origin: Origin;
    #project: Project;

    constructor(samples: readonly [Sample, ...Sample[]]) {
        this.samples = samples;
        this.#origin = { kind: "sample", id: samples[0].id };
        this.#project = samples[0].project;
    }

    get origin(): Origin {
        return this.#origin;
    }

    get project(): Project {
        return this.#project;
    }

    on(event: WorkspaceEvent, listener: () => void): void {
        this.#listeners.push([event, listener]);
    }

    /** Opens the draft or sample with that id, or else the first sample. */
    open(id: string | null): void {
        this.saveNow();
        const draft = id === null ? null : this.drafts.get(id);
        const chosen = draft ?? this.samples.find((sample) => sample.id === id) ?? this.samples[0];
        this.drafts.setLastOpened(chosen.id);
        this.#replace({ kind: draft === null ? "sample" : "draft", id: chosen.id }, chosen.project);
    }

    openLinked(project: Project): void {
        this.saveNow();
        this.#replace({ kind: "link" }, project);
    }

    openAsDraft(project: Project): void {
        this.saveNow();
        this.#replace({ kind: "draft", id: Drafts.newId() }, project);
        this.#save();
    }

    edit(project: Project): void {
        this.#project = project;
        if (this.#origin.kind === "draft") this.#saving.request();
        else {
            this.#origin = { kind: "draft", id: Drafts.newId() };
            this.#save();
        }
        this.#tell("edited");
    }

    deleteDraft(): void {
        if (this.#origin.kind !== "draft") return;
        this.#saving.cancel();
        this.drafts.delete(this.#origin.id);
        this.open(this.drafts.all()[0]?.id ?? null);
    }

    saveNow(): void {
        this.#saving.flush();
    }

    #replace(origin: Origin, project: Project): void {
        this.#origin = origin;
        this.#project = project;
        this.#tell("opened");
    }

    #save(): void {
        if (this.#origin.kind !== "draft") return;
        const isSaved = this.drafts.save(this.#origin.id, this.#project);
        if (isSaved) this.drafts.setLastOpened(this.#origin.id);
        this.#tell(isSaved ? "saved" : "not-saved");
    }

    #tell(event: WorkspaceEvent): void {
        for (const [wanted, listener] of this.#listeners) if (wanted === event) listener();
    }
}
