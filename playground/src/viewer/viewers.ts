import { decodeText, encodeText } from "../base/bytes.ts";
import type { Build, Builder } from "../compiler/builder.ts";
import { Compiler } from "../compiler/compiler.ts";
import type { DiskFile, Ending } from "../runner/protocol.ts";
import type { Runner } from "../runner/runner.ts";
import type { Reply, Task, Values } from "./protocol.ts";

export type ViewerName = "finite" | "any";

export interface Machine {
    readonly file: DiskFile;
    /** The viewers that may be able to read it, in the order in which they are tried. */
    readonly viewers: readonly ViewerName[];
}

const MOST_SECONDS = 15;

/** Compiles the programs in `viewers/` when they are first needed, and runs them. */
export class Viewers {
    readonly #sources: Readonly<Record<string, string>>;
    readonly #builder: Builder;
    readonly #runner: Runner;
    readonly #builds = new Map<ViewerName, Promise<Build>>();

    constructor(sources: Readonly<Record<string, string>>, builder: Builder, runner: Runner) {
        this.#builder = builder;
        this.#sources = sources;
        this.#runner = runner;
    }

    #build(name: ViewerName): Promise<Build> {
        const build = this.#builds.get(name) ?? this.#compile(name);
        this.#builds.set(name, build);
        return build;
    }

    /** Once the signal has aborted, the reply means nothing. */
    async ask<Asked extends Task>(
        machine: Machine,
        task: Asked,
        signal: AbortSignal,
    ): Promise<Reply<Values[Asked["task"]]>> {
        let reply: Reply<unknown> = { kind: "failed", message: "No viewer reads this file." };
        for (const name of machine.viewers) {
            const build = await this.#build(name);
            if (build.kind === "failed") return build;
            if (build.kind === "interrupted" || build.module === null) {
                return { kind: "failed", message: "The viewer could not be compiled." };
            }
            const ending = await this.#run(build.module, machine.file, task, signal);
            reply = replyAfter(ending);
            if (reply.kind === "done" || ending.kind === "stopped") break;
        }
        return reply as Reply<Values[Asked["task"]]>;
    }

    /** After the visitor's program and in a compiler of its own, so that it holds up nothing. */
    async #compile(name: ViewerName): Promise<Build> {
        await this.#builder.settled();
        const compiler = new Compiler();
        const program = { files: this.#sources, entry: `${name}.ajs` };
        const build = await compiler.ask({ ...program, method: "compile", optimize: false });
        compiler.stop();
        if (build.kind !== "replied") this.#builds.delete(name);
        return build;
    }

    async #run(
        module: WebAssembly.Module,
        file: DiskFile,
        task: Task,
        signal: AbortSignal,
    ): Promise<Ending> {
        // In a folder, its name cannot be that of the request or the reply.
        const path = `machine/${file.path}`;
        const request = encodeText(JSON.stringify({ ...task, path }));
        const files = [
            { path, bytes: file.bytes },
            { path: "request.json", bytes: request },
        ];
        const job = { module, arguments: ["viewer"], input: "", files };
        const bounded = AbortSignal.any([signal, AbortSignal.timeout(MOST_SECONDS * 1000)]);
        return this.#runner.run(job, bounded, () => undefined);
    }
}

function replyAfter(ending: Ending): Reply<unknown> {
    if (ending.kind === "crashed") return { kind: "failed", message: ending.message };
    if (ending.kind === "stopped") {
        return { kind: "failed", message: `It takes more than ${MOST_SECONDS} seconds.` };
    }
    const file = ending.written.find(({ path }) => path === "reply.json");
    if (ending.status !== 0 || file === undefined) {
        return { kind: "failed", message: "It takes more memory than there is." };
    }
    const reply: Reply<unknown> = JSON.parse(decodeText(file.bytes));
    if (reply.kind === "done") return reply;
    return { kind: "failed", message: reply.message.replace(/^machine\//, "") };
}
