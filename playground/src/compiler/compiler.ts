import { messageOf } from "../base/errors.ts";
import { addressOf } from "../base/site.ts";
import { compilerModule, runtimeBytes } from "./downloads.ts";
import type { Answer, Question, Replies, Request } from "./protocol.ts";

/** WebAssembly never gives memory back, so an instance that has grown this far is replaced. */
const MOST_MEMORY_BYTES = 512 << 20;

/** A compiler in a worker, for one request at a time. After a crash it starts anew. */
export class Compiler {
    #worker: Worker | null = null;
    #hasRuntime = false;
    #settle: ((answer: Answer<unknown>) => void) | null = null;

    /** A request that is under way is interrupted. */
    ask<Asked extends Request>(request: Asked): Promise<Answer<Replies[Asked["method"]]>> {
        if (this.#settle !== null) this.stop();
        const answer = new Promise<Answer<unknown>>((resolve) => {
            this.#settle = resolve;
            void this.#send(request);
        });
        return answer as Promise<Answer<Replies[Asked["method"]]>>;
    }

    /** Ends the worker, whatever it is doing. */
    stop(): void {
        this.#finish({ kind: "interrupted" });
    }

    async #send(request: Request): Promise<void> {
        const worker = this.#worker ?? this.#startWorker();
        const needsRuntime = request.method === "compile" && !this.#hasRuntime;
        this.#hasRuntime ||= needsRuntime;
        try {
            const downloads = [compilerModule(), needsRuntime ? runtimeBytes() : null] as const;
            const [compiler, runtime] = await Promise.all(downloads);
            worker.postMessage({ request, compiler, runtime } satisfies Question);
        } catch (error) {
            if (worker === this.#worker) this.#failToLoad(messageOf(error));
        }
    }

    #startWorker(): Worker {
        const worker = new Worker(addressOf("compiler.js"));
        worker.onmessage = ({ data }: MessageEvent<Answer<unknown>>): void => {
            if (worker === this.#worker) this.#finish(data);
        };
        worker.onerror = (): void => {
            if (worker === this.#worker) this.#failToLoad("its worker did not start");
        };
        this.#worker = worker;
        this.#hasRuntime = false;
        return worker;
    }

    #failToLoad(cause: string): void {
        this.#finish({ kind: "failed", message: `The compiler could not be loaded (${cause}).` });
    }

    #finish(answer: Answer<unknown>): void {
        if (answer.kind !== "replied" || answer.memoryBytes > MOST_MEMORY_BYTES) {
            this.#worker?.terminate();
            this.#worker = null;
        }
        this.#settle?.(answer);
        this.#settle = null;
    }
}
