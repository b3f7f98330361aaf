import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PLAYGROUND, REPOSITORY, readText } from "./paths.ts";

/** The notices of ajsc, and of each package from which the bundler has taken one of the inputs. */
export function licencesFor(inputs: readonly string[]): string {
    const names = inputs.flatMap(
        (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
    );
    const notices = [...new Set(names)].sort().map(noticeOf);
    const own = `ajsc\n\n${readText(REPOSITORY, "LICENSE")}`;
    return [own, ...notices].join(`\n${"-".repeat(80)}\n\n`);
}

function noticeOf(name: string): string {
    const folder = join(PLAYGROUND, "node_modules", name);
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    if (files.length === 0) throw new Error(`the package ${name} has no licence file`);
    return [`${name}\n`, ...files.map((file) => readText(folder, file))].join("\n");
}
