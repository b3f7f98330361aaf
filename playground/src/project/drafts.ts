// The visitor's own programs. Each has a key of its own, so two tabs do not overwrite each other.
import type { Project } from "./project.ts";
import { fieldsOf, validProject } from "./validation.ts";

export interface Draft {
    readonly id: string;
    /** In milliseconds since 1970. */
    readonly changed: number;
    readonly project: Project;
}

const DRAFT_PREFIX = "ajsc.draft.";
const LAST_OPENED = "ajsc.last";

export class Drafts {
    /** Those that the storage has refused. They last until the page is left. */
    readonly #unsaved = new Map<string, Draft>();

    static newId(): string {
        return `draft-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
    }

    /** The newest first. */
    all(): Draft[] {
        const keys = attempt(() => Object.keys(localStorage)) ?? [];
        const stored = keys.filter((key) => key.startsWith(DRAFT_PREFIX));
        const ids = [
            ...stored.map((key) => key.slice(DRAFT_PREFIX.length)),
            ...this.#unsaved.keys(),
        ];
        const drafts = [...new Set(ids)].flatMap((id) => this.get(id) ?? []);
        return drafts.sort((a, b) => b.changed - a.changed);
    }

    get(id: string): Draft | null {
        const unsaved = this.#unsaved.get(id);
        if (unsaved !== undefined) return unsaved;
        const json: unknown = attempt(() => JSON.parse(localStorage[DRAFT_PREFIX + id]));
        const { changed, project: written } = fieldsOf(json);
        const project = validProject(written);
        return project !== null && typeof changed === "number" ? { id, changed, project } : null;
    }

    /** Tells whether it will survive a reload. */
    save(id: string, project: Project): boolean {
        const changed = Date.now();
        try {
            localStorage.setItem(DRAFT_PREFIX + id, JSON.stringify({ changed, project }));
        } catch {
            this.#unsaved.set(id, { id, changed, project });
            return false;
        }
        this.#unsaved.delete(id);
        return true;
    }

    delete(id: string): void {
        this.#unsaved.delete(id);
        attempt(() => localStorage.removeItem(DRAFT_PREFIX + id));
    }

    /** The id of the draft or sample that was last open in this tab, or else in any. */
    lastOpened(): string | null {
        return attempt(() => sessionStorage[LAST_OPENED] ?? localStorage.getItem(LAST_OPENED));
    }

    setLastOpened(id: string): void {
        attempt(() => sessionStorage.setItem(LAST_OPENED, id));
        attempt(() => localStorage.setItem(LAST_OPENED, id));
    }
}

/** A browser may refuse even to name its storage. */
function attempt<Result>(action: () => Result): Result | null {
    try {
        return action();
    } catch {
        return null;
    }
}
