import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** The browser that `CHROMIUM` names, or else one on `PATH`. */
export function launchOptions(): LaunchOptions {
    const folders = (process.env.PATH ?? "").split(delimiter);
    const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
    const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
    if (executablePath === undefined) throw new Error("put chromium on PATH, or set CHROMIUM");
    return { executablePath, args: ["--disable-gpu", "--disable-quic"] };
}
