import { element } from "../base/dom.ts";

/** The little Markdown that the compiler writes: fenced blocks, and sentences with code in them. */
export function renderMarkdown(markdown: string): HTMLElement {
    const blocks = markdown.split(/^```.*$/m).flatMap((text, i): HTMLElement[] => {
        if (text.trim() === "") return [];
        return [i % 2 === 1 ? element("pre", "", text.trim()) : paragraph(text.trim())];
    });
    return element("div", "explanation", ...blocks);
}

function paragraph(text: string): HTMLElement {
    const parts = text.split("`").map((part, i) => (i % 2 ? element("code", "", part) : part));
    return element("p", "", ...parts);
}
