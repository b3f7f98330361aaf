// All that a program can reach: its arguments, its disk, a terminal and the clocks.
import { File, OpenFile, WASI, wasi } from "@bjorn3/browser_wasi_shim";
import { encodeText } from "../../base/bytes.ts";
import type { Ending, Job, Progress } from "../protocol.ts";
import { Disk } from "./disk.ts";
import { poll } from "./poll.ts";
import { ShownMachines } from "./shown.ts";
import { sleep } from "./sleep.ts";
import { Terminal } from "./terminal.ts";

const SHOWN_NAME = ".ajs-shown";
const ENVIRONMENT = ["NO_COLOR=1", "AJS_MAX_MEMORY=1G", `AJS_SHOWN=/${SHOWN_NAME}`];

type Calls = WASI["wasiImport"];

/** Throws if the program traps. */
export function execute(job: Job, report: (progress: Progress) => void): Ending {
    const terminal = new Terminal(report);
    const shown = new ShownMachines(report);
    const disk = new Disk(job.files);
    disk.addDevice(SHOWN_NAME, (bytes) => shown.write(bytes));
    const input = new OpenFile(new File(encodeText(job.input)));
    const descriptors = [input, terminal.open("stdout"), terminal.open("stderr"), disk];
    const system = new WASI([...job.arguments], ENVIRONMENT, descriptors, { debug: false });

    const calls = { ...system.wasiImport, ...mendedCalls(system, terminal) };
    const instance = new WebAssembly.Instance(job.module, { wasi_snapshot_preview1: calls });
    try {
        const status = system.start(instance as unknown as Parameters<WASI["start"]>[0]);
        return { kind: "exited", status, written: disk.written() };
    } finally {
        terminal.flush();
    }
}

/** The calls that the library gets wrong for our programs. */
function mendedCalls(system: WASI, terminal: Terminal): Calls {
    const memory = (): DataView => new DataView(system.inst.exports.memory.buffer);
    const wait = (milliseconds: number): void => {
        terminal.flushBefore(milliseconds);
        sleep(milliseconds);
    };
    return {
        // It counts characters where bytes are meant.
        args_sizes_get(count: number, size: number): number {
            memory().setUint32(count, system.args.length, true);
            memory().setUint32(size, encodeText(`${system.args.join("\0")}\0`).length, true);
            return wasi.ERRNO_SUCCESS;
        },
        // It never uses a descriptor again, so its table grows with every file that is opened.
        fd_close(descriptor: number): unknown {
            const result = system.wasiImport.fd_close?.(descriptor);
            while (system.fds.length > 0 && system.fds.at(-1) === undefined) system.fds.pop();
            return result;
        },
        // It takes one subscription only, and does not say how many events there are.
        poll_oneoff(subscriptions: number, events: number, count: number, result: number): number {
            if (count === 0) return wasi.ERRNO_INVAL;
            memory().setUint32(
                result,
                poll(memory(), { subscriptions, count, events }, wait),
                true,
            );
            return wasi.ERRNO_SUCCESS;
        },
    };
}
