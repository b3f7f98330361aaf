import { addressOf } from "../base/site.ts";
import type { Ending, Job, Progress, Report } from "./protocol.ts";

/** Runs each program in a new worker, and keeps the next one ready. */
export class Runner {
    #spare: Worker | null = null;

    constructor() {
        this.#warmUp();
    }

    run(job: Job, signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<Ending> {
        if (signal.aborted) return Promise.resolve({ kind: "stopped" });
        const worker = this.#spare ?? newWorker();
        this.#spare = null;
        return new Promise((resolve) => {
            const stop = (): void => end({ kind: "stopped" });
            const end = (ending: Ending): void => {
                signal.removeEventListener("abort", stop);
                worker.onmessage = null;
                worker.terminate();
                this.#warmUp();
                resolve(ending);
            };
            signal.addEventListener("abort", stop);
            worker.onmessage = ({ data }: MessageEvent<Report>): void => {
                if (data.kind === "ended") end(data.ending);
                else onProgress(data);
            };
            worker.onerror = (): void => {
                end({ kind: "crashed", message: "The program's worker could not be started." });
            };
            worker.postMessage(job);
        });
    }

    #warmUp(): void {
        if (this.#spare !== null) return;
        this.#spare = newWorker();
        this.#spare.onerror = (): void => {
            this.#spare = null;
        };
    }
}

function newWorker(): Worker {
    return new Worker(addressOf("runner.js"));
}
