import { readdirSync, readFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";

/** npm runs its scripts in the package's folder. */
export const PLAYGROUND: string = process.cwd();
export const REPOSITORY: string = resolve(PLAYGROUND, "..");

/** A path as the person who called npm meant it. */
export function fromCaller(path: string): string {
    return resolve(process.env.INIT_CWD ?? ".", path);
}

/** The built page that the tests and the benchmark use. */
export function builtSite(): string {
    const given = process.env.PLAYGROUND;
    return given === undefined ? join(REPOSITORY, "target", "playground") : fromCaller(given);
}

export function readText(...path: string[]): string {
    return readFileSync(join(...path), "utf8").replaceAll("\r\n", "\n");
}

/** In order, by their paths from the folder on, with `/` on every system. */
export function filesUnder(folder: string): string[] {
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
    const paths = entries.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name));
    return paths.map((path) => path.slice(folder.length + 1).replaceAll(sep, "/")).sort();
}
