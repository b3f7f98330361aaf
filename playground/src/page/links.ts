// Making a link to the program, and following one.
import { byId, element } from "../base/dom.ts";
import { fragmentOf, holdsProject, projectIn } from "../project/link.ts";
import type { Workspace } from "../project/workspace.ts";
import { notify } from "./widgets/notice.ts";

export function connectLinks(workspace: Workspace): void {
    // Once the visitor has moved on, a reload must not go back to the link.
    const dropFragment = (): void => {
        if (workspace.origin.kind === "link" || !holdsProject(location.hash)) return;
        history.replaceState(null, "", location.pathname + location.search);
    };
    workspace.on("opened", dropFragment);
    workspace.on("edited", dropFragment);
    addEventListener("hashchange", () => {
        if (holdsProject(location.hash)) void openFromAddress(workspace);
    });
    byId("share", HTMLButtonElement).addEventListener("click", () => void share(workspace));
}

/** Opens the link's program without running it, or else what was last open. */
export async function openFromAddress(workspace: Workspace): Promise<void> {
    const isLink = holdsProject(location.hash);
    const project = isLink ? await projectIn(location.hash) : null;
    if (project !== null) return workspace.openLinked(project);
    workspace.open(workspace.drafts.lastOpened());
    if (isLink) notify("This link is damaged or too large. Perhaps it was cut short on its way.");
}

async function share(workspace: Workspace): Promise<void> {
    const fragment = await fragmentOf(workspace.project);
    if (fragment === null) return notify("This program and its files are too large for a link.");
    const field = element("input", "");
    field.value = new URL(fragment, location.href).href;
    field.readOnly = true;
    field.setAttribute("aria-label", "Link");
    const isCopied = await copy(field.value);
    notify(`This link holds the program and its files${isCopied ? ", and is copied" : ""}:`, field);
    field.select();
}

/** A page that is served without TLS has no clipboard, and any may be refused it. */
async function copy(text: string): Promise<boolean> {
    try {
        await navigator.clipboard.writeText(text);
        return true;
    } catch {
        return false;
    }
}
