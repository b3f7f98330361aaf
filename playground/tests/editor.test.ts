import { expect } from "@playwright/test";
import { test } from "./playground.ts";

test("the editor marks errors, explains and completes", async ({ playground, page }) => {
    await playground.open();
    await playground.write(`count : Integer;\n/* 😀 */ count = "<b>one</b>";`);
    const mark = page.locator(".cm-lintRange-error");
    await expect(mark).toHaveText(`"<b>one</b>"`);
    await mark.hover();
    await expect(page.locator(".cm-diagnostic")).toContainText("cannot be a string");

    await playground.write("const A = new Automaton();\nA");
    await expect(mark).toHaveCount(0);
    await page.keyboard.type(".minimi");
    await page.getByRole("option", { name: /^minimize/ }).click();
    await page.keyboard.type("();");
    await expect(playground.editor).toContainText("A.minimize();");

    for (let i = 0; i < 5; i++) await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("F2");
    await expect(page.locator(".cm-tooltip-hover pre")).toContainText("minimize(");

    const colourOf = (text: string): Promise<string> =>
        playground.editor.getByText(text).evaluate((it) => getComputedStyle(it).color);
    expect(await colourOf("const")).not.toBe(await colourOf("Automaton"));

    await page.keyboard.press("Tab");
    await expect(playground.field("Arguments")).toBeFocused();
});
