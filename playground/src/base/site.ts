import type { Bytes } from "./bytes.ts";
import { gunzip, isGzip } from "./gzip.ts";

/** A hash of the whole build, which the bundler fills in. */
declare const BUILD_HASH: string;

/** The hash keeps a cache from mixing the files of two builds. */
export function addressOf(file: string): string {
    return `${file}?v=${BUILD_HASH}`;
}

export async function fetchUnpacked(file: string): Promise<Bytes> {
    const response = await fetch(addressOf(file));
    if (!response.ok) throw new Error(`${file}: status ${response.status}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    // Some servers declare a `.gz` file's encoding, and then the browser has unpacked it.
    return isGzip(bytes) ? gunzip(bytes) : bytes;
}
