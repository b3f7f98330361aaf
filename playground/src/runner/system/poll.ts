// WASI's `poll_oneoff`, for timers and for standard input.
import { wasi } from "@bjorn3/browser_wasi_shim";

const SUBSCRIPTION = { bytes: 48, userdata: 0, type: 8, clock: 16, timeout: 24, flags: 40 };
const EVENT_BYTES = 32;

interface Awaited {
    readonly userdata: bigint;
    readonly type: number;
    readonly milliseconds: number;
}

function awaitedAt(memory: DataView, address: number): Awaited {
    const userdata = memory.getBigUint64(address + SUBSCRIPTION.userdata, true);
    const type = memory.getUint8(address + SUBSCRIPTION.type);
    // All the input is there from the start.
    if (type !== wasi.EVENTTYPE_CLOCK) return { userdata, type, milliseconds: 0 };

    const timeout = Number(memory.getBigUint64(address + SUBSCRIPTION.timeout, true)) / 1e6;
    const flags = memory.getUint16(address + SUBSCRIPTION.flags, true);
    const clock = memory.getUint32(address + SUBSCRIPTION.clock, true);
    const now = clock === wasi.CLOCKID_REALTIME ? Date.now() : performance.now();
    const isAbsolute = (flags & wasi.SUBCLOCKFLAGS_SUBSCRIPTION_CLOCK_ABSTIME) !== 0;
    return { userdata, type, milliseconds: Math.max(0, isAbsolute ? timeout - now : timeout) };
}

/** Waits for the soonest of the subscriptions, and gives the number of events that it wrote. */
export function poll(
    memory: DataView,
    call: { readonly subscriptions: number; readonly count: number; readonly events: number },
    wait: (milliseconds: number) => void,
): number {
    const all = Array.from({ length: call.count }, (_, i) =>
        awaitedAt(memory, call.subscriptions + i * SUBSCRIPTION.bytes),
    );
    const soonest = Math.min(...all.map(({ milliseconds }) => milliseconds));
    if (soonest > 0) wait(soonest);
    const due = all.filter(({ milliseconds }) => milliseconds === soonest);
    new Uint8Array(memory.buffer, call.events, due.length * EVENT_BYTES).fill(0);
    for (const [i, { userdata, type }] of due.entries()) {
        const event = new wasi.Event(userdata, wasi.ERRNO_SUCCESS, type);
        event.write_bytes(memory, call.events + i * EVENT_BYTES);
    }
    return due.length;
}
