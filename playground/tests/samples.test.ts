import { expect } from "@playwright/test";
import { exampleSamples, tutorialSamples } from "../tools/samples.ts";
import { test } from "./playground.ts";

test("the tutorial's programs print what the tutorial says", async ({ playground, site }) => {
    await playground.open();
    const samples = tutorialSamples();
    expect(samples.length).toBeGreaterThanOrEqual(9);
    for (const { id, title, output } of samples) {
        await playground.menu.selectOption(id);
        expect((await playground.run()).trim(), title).toBe(output.trim());
    }
    await playground.tab("Picture", "minimal.svg").check();
    await expect(playground.picture).toHaveAccessibleName("minimal.svg");

    // CI builds the compiler and the runtime with little optimization, which makes them larger.
    if (process.env.LIGHTLY_OPTIMIZED !== undefined) return;
    const firstVisit = [...site.served.values()].reduce((sum, bytes) => sum + bytes);
    expect(firstVisit).toBeLessThanOrEqual(4_000_000);
});

test("the examples print what their page says", async ({ playground }) => {
    await playground.open();
    const samples = exampleSamples();
    expect(samples.length).toBeGreaterThanOrEqual(11);
    for (const { id, title, output } of samples) {
        await playground.menu.selectOption(id);
        expect(await playground.run(), title).toBe(output.replaceAll("examples/", ""));
    }
});
