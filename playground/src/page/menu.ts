// The menu of programs: the visitor's drafts, and the samples.
import { byId, element } from "../base/dom.ts";
import type { Draft } from "../project/drafts.ts";
import type { Workspace } from "../project/workspace.ts";
import { notify } from "./widgets/notice.ts";

const NOT_SAVED =
    "Your work could not be saved in this browser, so a reload would lose it. " +
    "Keep it with Share or Save.";
const DATES = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function connectMenu(workspace: Workspace): void {
    const menu = byId("menu", HTMLSelectElement);
    const deleteButton = byId("delete", HTMLButtonElement);
    let listed: string | null = null;
    let hasWarned = false;

    function fill(): void {
        const { origin } = workspace;
        listed = origin.kind === "link" ? "" : origin.id;
        menu.replaceChildren(...groupsOf(workspace));
        menu.value = listed;
        deleteButton.hidden = origin.kind !== "draft";
    }

    function afterSaving(isSaved: boolean): void {
        if (workspace.origin.kind === "draft" && workspace.origin.id !== listed) fill();
        if (!isSaved && !hasWarned) notify(NOT_SAVED);
        hasWarned = !isSaved;
    }

    workspace.on("opened", fill);
    workspace.on("opened", () => {
        hasWarned = false;
    });
    workspace.on("saved", () => afterSaving(true));
    workspace.on("not-saved", () => afterSaving(false));
    menu.addEventListener("change", () => workspace.open(menu.value));
    deleteButton.addEventListener("click", () => {
        if (confirm(`Delete your program ${workspace.project.entry}?`)) workspace.deleteDraft();
    });
}

function groupsOf({ origin, project, drafts, samples }: Workspace): HTMLElement[] {
    const groups = new Map<string, HTMLOptGroupElement>();
    function add(label: string, id: string, title: string): void {
        const group = groups.get(label) ?? Object.assign(element("optgroup", ""), { label });
        groups.set(label, group);
        group.append(new Option(title, id));
    }
    if (origin.kind === "link") add("From a link", "", project.entry);
    for (const draft of drafts.all()) add("Your programs", draft.id, titleOf(draft));
    for (const { group, id, title } of samples) add(group, id, title);
    return [...groups.values()];
}

function titleOf({ project, changed }: Draft): string {
    return `${project.entry}, ${DATES.format(changed)}`;
}
