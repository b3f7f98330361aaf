// Makes the static folder. Usage: npm run build -- ASSETS OUT
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { licencesFor } from "./licences.ts";
import { filesUnder, fromCaller, PLAYGROUND, readText } from "./paths.ts";
import { allSamples } from "./samples.ts";

type Site = Map<string, string | Uint8Array>;

const ASSETS = ["compiler.wasm", "runtime.bin"];
/** A plain server compresses nothing, so the page unpacks these itself. */
const PACKED = [...ASSETS, "main.js"];
/** It stands in the scripts and the page until their hash is known. */
const HASH_PLACEHOLDER = "BUILD_HASH";

function viewerSources(): Record<string, string> {
    const folder = join(PLAYGROUND, "viewers");
    return Object.fromEntries(filesUnder(folder).map((path) => [path, readText(folder, path)]));
}

function pageFiles(): Site {
    const { outputFiles, metafile } = buildSync({
        entryPoints: {
            boot: "src/boot.ts",
            main: "src/main.ts",
            compiler: "src/compiler/worker.ts",
            runner: "src/runner/worker.ts",
            style: "src/style.css",
        },
        define: {
            BUILD_HASH: JSON.stringify(HASH_PLACEHOLDER),
            SAMPLES: JSON.stringify(allSamples()),
            VIEWER_SOURCES: JSON.stringify(viewerSources()),
        },
        bundle: true,
        minify: true,
        target: "es2023",
        metafile: true,
        outdir: "site",
        write: false,
    });
    return new Map([
        ...outputFiles.map(({ path, text }) => [basename(path), text] as const),
        ...["index.html", "icon.svg"].map((it) => [it, readText(PLAYGROUND, "src", it)] as const),
        ["licences.txt", licencesFor(Object.keys(metafile.inputs))],
    ]);
}

function build(assets: string, out: string): void {
    const site = pageFiles();
    for (const name of ASSETS) site.set(name, readFileSync(join(assets, name)));
    const hasher = createHash("sha256");
    for (const content of site.values()) hasher.update(content);
    const hash = hasher.digest("hex").slice(0, 12);

    mkdirSync(out, { recursive: true });
    for (const [name, draft] of site) {
        const content =
            typeof draft === "string" ? draft.replaceAll(HASH_PLACEHOLDER, hash) : draft;
        if (!PACKED.includes(name)) writeFileSync(join(out, name), content);
        else writeFileSync(join(out, `${name}.gz`), gzipSync(content, { level: 9 }));
    }
}

const [assets, out, ...rest] = process.argv.slice(2);
if (assets === undefined || out === undefined || rest.length > 0) {
    console.error("usage: npm run build -- ASSETS OUT\nASSETS has compiler.wasm and runtime.bin.");
    process.exit(2);
}
build(fromCaller(assets), fromCaller(out));
