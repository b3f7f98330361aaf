// The colours are the variables of `style.css`, so they follow light and dark.
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const highlighting = HighlightStyle.define([
    { tag: tags.keyword, color: "var(--keyword)" },
    { tag: tags.string, color: "var(--string)" },
    { tag: [tags.number, tags.atom], color: "var(--constant)" },
    { tag: tags.typeName, color: "var(--type)" },
    { tag: tags.function(tags.variableName), color: "var(--accent)" },
    { tag: tags.comment, color: "var(--faint)" },
]);

const look = EditorView.theme({
    "&": { height: "100%", fontSize: "var(--code-size)" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--monospace)", lineHeight: "1.6" },
    ".cm-content": { padding: "10px 0", caretColor: "var(--text)" },
    ".cm-gutters": { background: "var(--surface)", color: "var(--faint)", border: "none" },
    ".cm-lineNumbers .cm-gutterElement": { padding: "0 8px 0 14px" },
    ".cm-activeLine": { background: "none" },
    "&.cm-focused .cm-activeLine": { background: "var(--tint)" },
    ".cm-tooltip, .cm-panels": { background: "var(--surface)", color: "var(--text)" },
    ".cm-tooltip": {
        border: "1px solid var(--line)",
        borderRadius: "6px",
        boxShadow: "0 4px 16px #0002",
        maxWidth: "min(36rem, 92vw)",
    },
    ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--monospace)" },
    ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "2px 8px" },
    ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
        background: "var(--accent)",
        color: "var(--surface)",
    },
    ".cm-completionDetail": { marginLeft: "1em", fontStyle: "normal", opacity: "0.75" },
    ".cm-tooltip.cm-completionInfo": { padding: "0" },
    ".cm-diagnostic": { padding: "6px 10px" },
    ".explanation": { padding: "6px 10px" },
    ".explanation pre, .explanation p": { margin: "2px 0", whiteSpace: "pre-wrap" },
    ".explanation pre, .explanation code": { fontFamily: "var(--monospace)" },
});

export const theme: Extension = [look, syntaxHighlighting(highlighting)];
