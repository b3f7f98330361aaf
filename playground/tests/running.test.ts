import { expect } from "@playwright/test";
import { test } from "./playground.ts";

test("a program has arguments, input, timers and a disk of its own", async ({ playground }) => {
    await playground.open();
    await playground.field("Arguments").fill(`λ→ 'two words'`);
    await playground.field("Input").fill("first\nsecond");
    const program = `
        const fs = require("fs");
        alert(JSON.stringify([process.argv.slice(2), prompt(), prompt(), prompt()]));
        alert(fs.existsSync("log.md"));
        foreach (i in {1, ..., 3}) fs.appendFileSync("log.md", String(i));
        try {
            while (true) fs.appendFileSync("full", new Uint8Array(1 << 24));
        } catch (error) {
            alert(error.code);
            fs.unlinkSync("full");
        }
        setTimeout(() => alert("later"), 20);`;
    const expected = `[["λ→","two words"],"first","second",null]\nfalse\nENOSPC\nlater\n`;
    expect(await playground.run(program)).toBe(expected);
    expect(await playground.run()).toBe(expected);
    expect(await playground.download("Download log.md")).toEqual({ name: "log.md", text: "123" });
});

test("errors are reported, and the next run works", async ({ playground }) => {
    await playground.open();
    const thrown = await playground.run(`const f = n => f(n + 1) + 1;\nf(0);`);
    expect(thrown).toContain("RangeError");
    await expect(playground.status).toHaveText("Failed with status 1");

    await playground.run(`alert(${"[".repeat(2400)}${"]".repeat(2400)});`);
    await expect(playground.output).toContainText("nests too deeply");
    expect(await playground.run("alert(6 * 7);")).toBe("42\n");
});

test("Stop ends a loop, a flood and a compilation", async ({ playground }) => {
    await playground.open();
    await playground.start(`alert("one"); alert("two"); while (true);`);
    await expect(playground.output).toHaveText("one\ntwo");
    await playground.button("Stop").click();
    await expect(playground.status).toHaveText("Stopped");

    await playground.start(`const A = Automaton.fromRegex("a"); while (true) alert(A);`);
    await expect(playground.output).toContainText("characters are left out");
    await expect(playground.output).toContainText("Only the first 24 machines are drawn.");
    await playground.button("Stop").click();
    await expect(playground.status).toHaveText("Stopped");
    expect((await playground.output.textContent())?.length).toBeLessThan(250_000);

    await playground.write(`include machines; alert("never");`);
    // In one turn of the page, so that the compiler cannot have answered.
    await playground.page.evaluate(() => {
        for (const id of ["run", "stop"]) document.getElementById(id)?.click();
    });
    await expect(playground.status).toHaveText("Stopped");

    const counted = await playground.run("foreach (i in {1, ..., 50000}) alert(i);");
    expect(counted).toMatch(/^1\n2\n[\d\n]*… [\d,]+ characters are left out …[\d\n]*50000\n$/);
});

test.describe("on a server that declares gzip", () => {
    test.use({ declaresGzip: true });

    test("a failed download is reported, and tried again", async ({ playground, page }) => {
        await page.route("**/runtime.bin.gz*", (route) => route.fulfill({ status: 503 }));
        await playground.open();
        await playground.run("alert(1);");
        await expect(playground.output).toContainText("could not be loaded");
        await page.unrouteAll();
        expect(await playground.run()).toBe("1\n");
    });
});
