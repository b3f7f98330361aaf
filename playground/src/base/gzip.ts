import { type Bytes, joined } from "./bytes.ts";

/** A small piece at a time, so that unpacking stops soon after the bound. */
const PIECE_BYTES = 16 * 1024;

export function isGzip(bytes: Bytes): boolean {
    return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export async function gzip(bytes: Bytes): Promise<Bytes> {
    const packed = streamOf(bytes).pipeThrough(new CompressionStream("gzip"));
    return new Uint8Array(await new Response(packed).arrayBuffer());
}

/** Throws a `RangeError` if the result has more than `mostBytes`. */
export async function gunzip(bytes: Bytes, mostBytes: number = Infinity): Promise<Bytes> {
    const reader = streamOf(bytes).pipeThrough(new DecompressionStream("gzip")).getReader();
    const pieces: Uint8Array[] = [];
    let size = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
        size += next.value.length;
        if (size > mostBytes) {
            await reader.cancel();
            throw new RangeError(`it unpacks to more than ${mostBytes} bytes`);
        }
        pieces.push(next.value);
    }
    return joined(pieces);
}

function streamOf(bytes: Bytes): ReadableStream<BufferSource> {
    let start = 0;
    return new ReadableStream({
        pull(controller): void {
            if (start < bytes.length) controller.enqueue(bytes.slice(start, start + PIECE_BYTES));
            else controller.close();
            start += PIECE_BYTES;
        },
    });
}
