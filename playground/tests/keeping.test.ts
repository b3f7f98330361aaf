// Links and saved work. None of this needs the compiler, so its download is left unanswered.
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { projectOf, textFile } from "../src/project/project.ts";
import { test } from "./playground.ts";

function fragmentOf(json: unknown): string {
    return `#program=${gzipSync(JSON.stringify(json)).toString("base64url")}`;
}

test.beforeEach(({ page }) => page.route("**/{compiler.wasm,runtime.bin}.gz*", () => undefined));

test("work survives a reload, a sample and a link", async ({ playground, page }) => {
    await playground.open();
    await playground.write(`alert("shared ε");`);
    await playground.drop("data.bin", new Uint8Array([0, 255]));
    await expect(playground.field("Arguments")).toHaveValue("data.bin");
    await playground.button("Share").click();
    const link = await playground.field("Link").inputValue();

    await playground.write(`alert("mine");`);
    await page.reload();
    await expect(playground.editor).toHaveText(`alert("mine");`);
    const mine = await playground.menu.inputValue();

    await page.goto("about:blank");
    await page.goto(link);
    await expect(playground.editor).toHaveText(`alert("shared ε");`);
    await expect(playground.tab("File", "data.bin")).toBeVisible();
    // A run would be waiting for the compiler.
    await expect(playground.button("Stop")).toBeDisabled();

    await playground.write(`alert("changed");`);
    await expect(page).toHaveURL(playground.address);
    await page.reload();
    await expect(playground.editor).toHaveText(`alert("changed");`);
    page.once("dialog", (dialog) => dialog.accept());
    await playground.button("Delete").click();
    await playground.menu.selectOption({ label: "A first set" });
    await playground.menu.selectOption(mine);
    await expect(playground.editor).toHaveText(`alert("mine");`);
    await expect(playground.menu.locator("[label='Your programs'] option")).toHaveCount(1);
});

test("files are added, edited, saved and removed", async ({ playground, page }) => {
    await playground.open();
    await playground.drop("hello.ajs", "include helper;\r\n");
    await expect(playground.editor).toHaveText("include helper;");
    page.once("dialog", (dialog) => dialog.accept("helper.ajs"));
    await playground.button("New file").click();
    await playground.write("alert(1);");
    await playground.tab("File", "helper.ajs").press("ArrowLeft");
    await expect(playground.editor).toHaveText("include helper;");
    await page.keyboard.press("ArrowRight");
    expect(await playground.download("Save")).toEqual({ name: "helper.ajs", text: "alert(1);" });
    page.once("dialog", (dialog) => dialog.accept());
    await playground.button("Remove").click();
    await expect(playground.tab("File", "helper.ajs")).toHaveCount(0);

    await playground.drop("a.txt", "first");
    await expect(playground.field("Arguments")).toHaveValue("a.txt");
    await playground.drop("a.txt", "second");
    await expect(playground.field("Arguments")).toHaveValue("a-2.txt");
});

test("a damaged link gets a message, and the work stays", async ({ playground }) => {
    await playground.open();
    await playground.write("// mine");
    const sound = projectOf(textFile("main.ajs", "alert(1);"));
    const damaged = [
        "#program=%%%",
        fragmentOf(sound).slice(0, -12),
        fragmentOf(null),
        fragmentOf({ ...sound, entry: "missing.ajs" }),
        fragmentOf({ ...sound, files: [...sound.files, textFile("../outside", "")] }),
        fragmentOf({ ...sound, input: " ".repeat(1 << 24) }),
    ];
    for (const fragment of damaged) {
        await playground.open(fragment);
        await expect(playground.notice).toContainText("This link is damaged");
        await expect(playground.editor).toHaveText("// mine");
        await playground.button("Close").click();
    }
});

const BROKEN_STORAGES: Readonly<Record<string, () => void>> = {
    refused: () => {
        const get = (): never => {
            throw new DOMException("refused", "SecurityError");
        };
        Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
    },
    "full, and holds rubbish": () => {
        localStorage.setItem("ajsc.draft.torn", "{");
        localStorage.setItem("ajsc.last", "torn");
        Storage.prototype.setItem = (): never => {
            throw new DOMException("full", "QuotaExceededError");
        };
    },
};

for (const [state, breakStorage] of Object.entries(BROKEN_STORAGES)) {
    test(`work lasts for the visit if the storage is ${state}`, async ({ playground, page }) => {
        await page.addInitScript(breakStorage);
        await playground.open();
        await playground.write("// mine");
        await expect(playground.notice).toContainText("could not be saved");
        const mine = await playground.menu.inputValue();
        await playground.menu.selectOption({ label: "A first set" });
        await playground.menu.selectOption(mine);
        await expect(playground.editor).toHaveText("// mine");
    });
}
