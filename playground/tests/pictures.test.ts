import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { REPOSITORY, readText } from "../tools/paths.ts";
import { type Playground, test } from "./playground.ts";

async function tryWord(playground: Playground, word: string, verdict: string): Promise<void> {
    await playground.field("Try a word").fill(word);
    await expect(playground.verdict).toContainText(verdict);
}

test("a dropped automaton is drawn, stepped through and converted", async ({ playground }) => {
    await playground.open();
    await playground.menu.selectOption("own/own-file");
    const automaton = readText(REPOSITORY, "examples", "automata", "ends-in-ab.txt");
    await playground.drop("my nfa.txt.gz", gzipSync(automaton));
    await expect(playground.field("Arguments")).toHaveValue("'my nfa.txt.gz'");
    await expect(playground.picture).toHaveAccessibleName("Finite automaton");

    await tryWord(playground, "ax", "Rejected. No transition reads x, symbol 2 of the word.");
    await tryWord(playground, "aab", "Accepted.");
    expect(await playground.highlighted()).toEqual(["0"]);
    await playground.field("Try a word").press("Enter");
    expect(await playground.highlighted()).toEqual(["0", "1"]);
    expect(await playground.row("Word")).toBe("a [a] b");
    await playground.button("Next step").press("End");
    expect(await playground.row("States")).toBe("0 2");
    await playground.button("Previous step").click();
    expect(await playground.row("Word")).toBe("a a [b]");

    const svg = await playground.download("Download SVG");
    expect(svg).toEqual({ name: "my nfa.svg", text: await playground.svg() });
    expect((await playground.download("Download TikZ")).text).toContain("\\begin{tikzpicture}");
    const jflap = await playground.download("Download JFLAP");
    expect(jflap.text).toContain("<type>fa</type>");

    const file = { name: jflap.name, mimeType: "text/xml", buffer: Buffer.from(jflap.text) };
    await playground.page.locator("#chooser").setInputFiles(file);
    await expect(playground.field("Arguments")).toHaveValue("'my nfa.jff'");
    expect(await playground.run()).toContain("3 states; the minimal DFA has 3");
    await expect(playground.tab("Picture", "Printed 1")).toBeChecked();
});

test("the other machines show their stack, tape, output or tree", async ({ playground }) => {
    async function stepToEnd(sample: string, word: string, verdict: string): Promise<void> {
        await playground.menu.selectOption(`own/${sample}`);
        await playground.run();
        await tryWord(playground, word, verdict);
        await playground.button("Last step").press("End");
    }
    await playground.open();

    await stepToEnd("pushdown", "aab", "Rejected.");
    expect(await playground.row("Stack")).toBe("[A] Z");

    await stepToEnd("transducers", "abba", "Translated.");
    expect(await playground.row("Output")).toBe("0 1 1 1 [0]");
    await playground.tab("Picture", "Printed 3").check();
    await expect(playground.verdict).toHaveText("Accepted.");

    await stepToEnd("grammar", "id*id", "Accepted.");
    expect(await playground.svg()).toContain(">id<");
    await playground.button("First step").click();
    await playground.button("Next step").click();
    expect(await playground.row("Derived")).toBe("[T]");
    expect(await playground.svg()).not.toContain(">id<");

    await stepToEnd("turing", "1011", "Accepted. It halts after 8 steps.");
    expect(await playground.row("Tape")).toBe("1 [1] 0 0");
    expect(await playground.highlighted()).toEqual(["done"]);

    await playground.drop("endless.txt", "turing\ninitial: q\nq, ~ -> q, x, R\n");
    await expect(playground.verdict).toContainText("Unknown. It has not halted");
    await playground.drop("rule.txt", "S->aSb|ε");
    await expect(playground.verdict).toContainText("The grammar does not derive it.");
    await playground.drop("letter.txt", "Dear class,\n");
    await expect(playground.page.getByText("This cannot be drawn. letter.txt:1:")).toBeVisible();
});

test("markup in output, state names and pictures stays inert", async ({ playground, page }) => {
    const markup = "<img src=x onerror=document.title=1><b>bold</b>";
    await playground.open();
    const output = await playground.run(`
        A : Automaton;
        A.setInitialState("${markup}");
        A.addTransition("${markup}", "<i>", "${markup}");
        alert(A);
        alert('<svg xmlns="http://www.w3.org/2000/svg" onload="top.document.title=2"></svg>');
        writeFile("<b>.md", "");
        alert(Automaton.fromRegex("a".repeat(20000)));`);
    expect(output).toContain(markup);
    await tryWord(playground, "<i>", "Rejected.");
    expect(await playground.row("State")).toBe(markup);
    expect(await playground.row("Word")).toBe("[<i>]");

    await playground.tab("Picture", "Image 1").check();
    await expect(playground.picture).toHaveJSProperty("complete", true);
    await expect(page.locator("b, i, svg, img[src=x]")).toHaveCount(0);
    await expect(page).toHaveTitle("AutomatonJS playground");

    await playground.tab("Picture", "Printed 2").check();
    await expect(page.getByText("too large to draw")).toBeVisible();
});

test.describe("on a phone in the dark", () => {
    test.use({ viewport: { width: 360, height: 640 }, colorScheme: "dark", hasTouch: true });

    test("all fits the width, and the picture is dark", async ({ playground, page }) => {
        await playground.open();
        await playground.button("Run").tap();
        await expect(playground.output).toBeInViewport();
        await tryWord(playground, "ab".repeat(30), "Accepted.");
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
        await expect(playground.picture).toHaveCSS("filter", /invert/);
    });
});
