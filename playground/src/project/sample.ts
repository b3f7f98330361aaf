import type { Project } from "./project.ts";

/** A program in the menu. */
export interface Sample {
    readonly id: string;
    readonly group: string;
    readonly title: string;
    readonly project: Project;
}
