import { byId } from "../base/dom.ts";
import type { Workspace } from "../project/workspace.ts";

/** Keeps the Arguments and Input fields and the project in step. */
export function connectFields(workspace: Workspace): void {
    const fields = [
        ["arguments", byId("arguments", HTMLInputElement)],
        ["input", byId("input", HTMLTextAreaElement)],
    ] as const;
    for (const [key, field] of fields) {
        const show = (): void => {
            if (field.value !== workspace.project[key]) field.value = workspace.project[key];
        };
        workspace.on("opened", show);
        workspace.on("edited", show);
        field.addEventListener("input", () => {
            workspace.edit({ ...workspace.project, [key]: field.value });
        });
    }
}
