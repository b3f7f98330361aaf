#!/usr/bin/env node
// Runs a module under Node as if it were an executable: with all files, this environment, and a
// stack as deep as a native program's. Usage: run_node.mjs MODULE [ARGUMENT...]

import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Worker, isMainThread, workerData } from "node:worker_threads";

if (isMainThread) {
    // Node 20 can crash in such a call of WASI while it collects garbage.
    setFlagsFromString("--no-turbo-fast-api-calls");
    const worker = new Worker(new URL(import.meta.url), {
        workerData: process.argv.slice(2),
        execArgv: ["--no-warnings"],
        resourceLimits: { stackSizeMb: 384 },
    });
    worker.on("exit", status => (process.exitCode = status));
} else {
    const { WASI } = await import("node:wasi");
    const wasi = new WASI({
        version: "preview1",
        args: workerData,
        env: { AJS_STACK: "256M", ...process.env, PWD: process.cwd() },
        preopens: { "/": "/" },
        returnOnExit: true,
    });
    const module = new WebAssembly.Module(readFileSync(workerData[0]));
    const imports = { wasi_snapshot_preview1: wasi.wasiImport };
    process.exit(wasi.start(new WebAssembly.Instance(module, imports)));
}
