// The two large files. Each is fetched once, and again only after a failure.
import type { Bytes } from "../base/bytes.ts";
import { fetchUnpacked } from "../base/site.ts";

function once<Result>(load: () => Promise<Result>): () => Promise<Result> {
    let loading: Promise<Result> | null = null;
    return () => {
        loading ??= load().catch((error: unknown) => {
            loading = null;
            throw error;
        });
        return loading;
    };
}

export const compilerModule: () => Promise<WebAssembly.Module> = once(async () =>
    WebAssembly.compile(await fetchUnpacked("compiler.wasm.gz")),
);

export const runtimeBytes: () => Promise<Bytes> = once(() => fetchUnpacked("runtime.bin.gz"));
