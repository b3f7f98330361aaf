// A project in the fragment of an address, which a browser sends to no server.
import { decodeText, encodeText, fromBase64, toBase64 } from "../base/bytes.ts";
import { gunzip, gzip } from "../base/gzip.ts";
import type { Project } from "./project.ts";
import { validProject } from "./validation.ts";

const PREFIX = "#program=";
const MOST_BYTES = 1 << 20;

export function holdsProject(fragment: string): boolean {
    return fragment.startsWith(PREFIX);
}

/** Gives null if the project is too large for a link. */
export async function fragmentOf(project: Project): Promise<string | null> {
    const json = encodeText(JSON.stringify(project));
    if (json.length > MOST_BYTES) return null;
    const base64 = toBase64(await gzip(json));
    return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives null if the link is damaged. */
export async function projectIn(fragment: string): Promise<Project | null> {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    try {
        return validProject(JSON.parse(decodeText(await gunzip(fromBase64(base64), MOST_BYTES))));
    } catch {
        return null;
    }
}
