// Times Run to the first output for the tutorial's programs. Usage: PLAYGROUND=OUT npm run bench
import { type Browser, chromium, type Page } from "@playwright/test";
import { launchOptions } from "./chromium.ts";
import { builtSite } from "./paths.ts";
import { tutorialSamples } from "./samples.ts";
import { serve } from "./server.ts";

const REPEATS = 3;

/** Until the first text of the output or, if it prints nothing, the first written file. */
function timeRun(page: Page): Promise<number> {
    return page.evaluate(
        () =>
            new Promise<number>((resolve) => {
                const start = performance.now();
                document.getElementById("run")?.click();
                const check = (): void => {
                    const parts = document.querySelectorAll("#output-head, #written");
                    if ([...parts].some((it) => it.textContent)) resolve(performance.now() - start);
                    else requestAnimationFrame(check);
                };
                check();
            }),
    );
}

async function medianOf(measure: () => Promise<number>): Promise<number> {
    const times: number[] = [];
    for (let i = 0; i < REPEATS; i++) times.push(await measure());
    return Math.round(times.sort((a, b) => a - b)[REPEATS >> 1] ?? Number.NaN);
}

/** In a profile with nothing cached. It gives the page as soon as the compiler has arrived. */
async function firstVisit(browser: Browser, address: string, id: string): Promise<Page> {
    const page = await browser.newPage();
    await page.addInitScript((opened) => localStorage.setItem("ajsc.last", opened), id);
    await page.goto(address);
    await page.waitForFunction(() => document.getElementById("status")?.textContent === "Ready");
    return page;
}

/** The first run, at once or after a second; then runs right after a keystroke, and without one. */
async function timesOf(browser: Browser, address: string, id: string): Promise<object> {
    const hurried = await firstVisit(browser, address, id);
    const atOnce = Math.round(await timeRun(hurried));
    await hurried.close();

    const page = await firstVisit(browser, address, id);
    await page.waitForTimeout(1000);
    const first = Math.round(await timeRun(page));
    const edited = await medianOf(async () => {
        await page.waitForTimeout(400);
        await page.locator(".cm-content").press("Control+End");
        await page.keyboard.press("Enter");
        return timeRun(page);
    });
    const again = await medianOf(async () => {
        await page.waitForTimeout(200);
        return timeRun(page);
    });
    await page.close();
    return { "first, at once": atOnce, "first, after 1 s": first, edited, again };
}

const site = await serve(builtSite());
const browser = await chromium.launch(launchOptions());
const table: Record<string, object> = {};
for (const { id, title } of tutorialSamples()) {
    table[title] = await timesOf(browser, site.address, id);
}
await browser.close();
site.close();

console.log("Milliseconds from Run to the first output");
console.table(table);
const total = [...site.served.values()].reduce((sum, bytes) => sum + bytes);
console.log("Bytes of the first visit");
console.table({ ...Object.fromEntries(site.served), total });
