// The worker in which one compiled program runs.
import { messageOf } from "../base/errors.ts";
import type { Ending, Job, Report } from "./protocol.ts";
import { execute } from "./system/system.ts";

function report(message: Report): void {
    postMessage(message);
}

function endingOf(job: Job): Ending {
    try {
        return execute(job, report);
    } catch (error) {
        const cause = messageOf(error);
        const message = /stack|recursion/i.test(cause)
            ? "The program ran out of stack: its calls nest too deeply for this browser."
            : `The program crashed (${cause}).`;
        return { kind: "crashed", message };
    }
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
    report({ kind: "ended", ending: endingOf(data) });
});
