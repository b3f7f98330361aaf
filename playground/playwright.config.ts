import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tools/chromium.ts";

export default defineConfig({
    testDir: "tests",
    workers: 2,
    fullyParallel: true,
    timeout: 90_000,
    expect: { timeout: 30_000 },
    forbidOnly: process.env.CI !== undefined,
    reporter: "list",
    use: { launchOptions: launchOptions() },
});
