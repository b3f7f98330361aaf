/** A page that is not isolated has no `SharedArrayBuffer`, but its browser may give it this. */
function sharedCell(): Int32Array | null {
    try {
        const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
        const cell = new Int32Array(memory.buffer);
        Atomics.wait(cell, 0, 0, 0);
        return cell;
    } catch {
        return null;
    }
}

const cell: Int32Array | null = sharedCell();

/** Without a cell to wait on, it spins. */
export function sleep(milliseconds: number): void {
    const end = performance.now() + milliseconds;
    for (let left = milliseconds; left > 0; left = end - performance.now()) {
        if (cell !== null) Atomics.wait(cell, 0, 0, left);
    }
}
