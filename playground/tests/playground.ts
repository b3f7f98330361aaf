// The page as a visitor handles it.
import { readFileSync } from "node:fs";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { builtSite } from "../tools/paths.ts";
import { type Site, serve } from "../tools/server.ts";

export class Playground {
    readonly page: Page;
    readonly address: string;
    readonly editor: Locator;
    readonly output: Locator;
    readonly status: Locator;
    readonly notice: Locator;
    readonly menu: Locator;
    readonly picture: Locator;
    readonly verdict: Locator;

    constructor(page: Page, address: string) {
        this.page = page;
        this.address = address;
        this.editor = page.getByRole("textbox", { name: /^The text of/ });
        this.output = page.getByRole("region", { name: "Output" });
        this.status = page.getByRole("status");
        this.notice = page.locator("#notice");
        this.menu = page.getByRole("combobox", { name: "Program" });
        this.picture = page.getByRole("region", { name: "Pictures" }).getByRole("img");
        this.verdict = page.locator("#verdict");
    }

    async open(fragment: string = ""): Promise<void> {
        await this.page.goto(this.address + fragment);
        await expect(this.editor).toBeVisible();
    }

    button(name: string): Locator {
        return this.page.getByRole("button", { name, exact: true });
    }

    field(name: string): Locator {
        return this.page.getByRole("textbox", { name, exact: true });
    }

    tab(group: "File" | "Picture", name: string): Locator {
        const tabs = this.page.getByRole("radiogroup", { name: group });
        return tabs.getByRole("radio", { name, exact: true });
    }

    async write(program: string): Promise<void> {
        await this.editor.press("ControlOrMeta+a");
        await this.page.keyboard.insertText(program);
    }

    async start(program?: string): Promise<void> {
        if (program !== undefined) await this.write(program);
        await this.page.keyboard.press("ControlOrMeta+Enter");
    }

    /** Gives what the program has printed by its end. */
    async run(program?: string): Promise<string> {
        await this.start(program);
        // An assertion would ask at ever longer intervals.
        await this.page.waitForFunction(
            () => !document.getElementById("status")?.textContent.endsWith("…"),
        );
        await this.page.evaluate(() => new Promise(requestAnimationFrame));
        return (await this.output.locator("pre").allTextContents()).join("");
    }

    /** The cells of a row under the picture, with the marked one in brackets. */
    row(label: string): Promise<string> {
        const cells = this.page.locator(`dt:text-is("${label}") + dd > *`);
        return cells.evaluateAll((all) =>
            all
                .map((it) => (it.matches("mark") ? `[${it.textContent}]` : it.textContent))
                .join(" "),
        );
    }

    /** The names of the states that the picture highlights. */
    async highlighted(): Promise<string[]> {
        const states = (await this.svg()).matchAll(/class="state[^"]*highlighted.*?>([^<]+)</g);
        return [...states].map(([, name = ""]) => name);
    }

    async svg(): Promise<string> {
        const source = (await this.picture.getAttribute("src")) ?? "";
        return Buffer.from(source.replace("data:image/svg+xml;base64,", ""), "base64").toString();
    }

    async download(button: string): Promise<{ name: string; text: string }> {
        const [file] = await Promise.all([
            this.page.waitForEvent("download"),
            this.button(button).click(),
        ]);
        return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
    }

    async drop(name: string, content: Uint8Array | string): Promise<void> {
        const dataTransfer = await this.page.evaluateHandle(
            (file) => {
                const transfer = new DataTransfer();
                transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
                return transfer;
            },
            { name, bytes: [...Buffer.from(content)] },
        );
        await this.editor.dispatchEvent("drop", { dataTransfer });
    }
}

/** Any test also fails on an uncaught error, a breach of the policy, or a request elsewhere. */
export const test = base.extend<{ site: Site; playground: Playground; declaresGzip: boolean }>({
    declaresGzip: [false, { option: true }],

    site: async ({ declaresGzip }, use) => {
        const site = await serve(builtSite(), declaresGzip);
        await use(site);
        site.close();
    },

    playground: async ({ page, site }, use) => {
        const faults: string[] = [];
        page.on("pageerror", (error) => faults.push(error.message));
        page.on("console", (message) => {
            // Chromium tries to style what is typed over a selection, and the editor undoes that.
            const isBreach = /^(?!Applying inline style).*Security Policy/.test(message.text());
            if (isBreach) faults.push(message.text());
        });
        page.on("request", (request) => {
            const isOwn = [site.address, "data:", "blob:"].some((it) =>
                request.url().startsWith(it),
            );
            if (!isOwn) faults.push(request.url());
        });
        await use(new Playground(page, site.address));
        expect(faults).toEqual([]);
    },
});
