// The compiler's messages, hover and completion, in CodeMirror's terms.
import {
    autocompletion,
    type Completion,
    type CompletionContext,
    type CompletionResult,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { linter, lintKeymap, type Diagnostic as Mark } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import {
    activateHover,
    closeHoverTooltips,
    type EditorView,
    hoverTooltip,
    keymap,
    type Tooltip,
} from "@codemirror/view";
import type { Assistant } from "../compiler/assistant.ts";
import type { CompletionItem, Position, Program, Range } from "../compiler/protocol.ts";
import { renderMarkdown } from "./markdown.ts";

const LINT_MILLISECONDS = 400;
const ERROR = 1;

/** `program` gives the text as it is now, with the file in the editor as its entry. */
export function assistance(assistant: Assistant, program: () => Program): Extension {
    async function marks({ state: { doc } }: EditorView): Promise<Mark[]> {
        const reply = await assistant.ask({ ...program(), method: "diagnostics" });
        return (reply?.diagnostics ?? []).map(({ range, severity, message }) => ({
            ...offsetsOf(range, doc),
            severity: severity === ERROR ? "error" : "warning",
            message,
        }));
    }

    async function hover({ state: { doc } }: EditorView, offset: number): Promise<Tooltip | null> {
        const position = positionOf(offset, doc);
        const found = (await assistant.ask({ ...program(), method: "hover", position }))?.result;
        if (!found) return null;
        const { from, to } = offsetsOf(found.range ?? { start: position, end: position }, doc);
        return {
            pos: from,
            end: to,
            create: () => ({ dom: renderMarkdown(found.contents.value) }),
        };
    }

    async function complete(context: CompletionContext): Promise<CompletionResult | null> {
        const name = context.matchBefore(/[\p{ID_Continue}$]+/u);
        const isWanted = name === null ? context.matchBefore(/[^.\d]\./) : !/^\d/.test(name.text);
        const token = syntaxTree(context.state).resolveInner(context.pos, -1).name;
        if (!context.explicit && (!isWanted || token === "comment" || token === "string")) {
            return null;
        }
        const position = positionOf(context.pos, context.state.doc);
        const reply = await assistant.ask({ ...program(), method: "completion", position });
        if (!reply?.result) return null;
        const options = reply.result.map(completionOf);
        return { from: name?.from ?? context.pos, options, validFor: /^[\p{ID_Continue}$]*$/u };
    }

    return [
        linter(marks, { delay: LINT_MILLISECONDS }),
        hoverTooltip(hover, { hideOnChange: true }),
        autocompletion({ override: [complete], icons: false }),
        keymap.of([
            ...lintKeymap,
            { key: "F2", run: hoverAtCursor },
            { key: "Escape", run: closeHover },
        ]),
    ];
}

function hoverAtCursor(view: EditorView): boolean {
    activateHover(view, view.state.selection.main.head, 1, {
        until: (change) => change.docChanged || change.selection !== undefined,
    });
    return true;
}

/** Gives false, so that Escape goes on to close whatever else is open. */
function closeHover(view: EditorView): boolean {
    view.dispatch({ effects: closeHoverTooltips });
    return false;
}

function completionOf({ label, detail, documentation }: CompletionItem): Completion {
    return {
        label,
        ...(detail && { detail }),
        ...(documentation && { info: () => renderMarkdown(documentation.value) }),
    };
}

function positionOf(offset: number, text: Text): Position {
    const line = text.lineAt(offset);
    return { line: line.number - 1, character: offset - line.from };
}

function offsetsOf({ start, end }: Range, text: Text): { from: number; to: number } {
    const offsetOf = ({ line, character }: Position): number => {
        if (line >= text.lines) return text.length;
        const { from, to } = text.line(line + 1);
        return Math.min(from + character, to);
    };
    return { from: offsetOf(start), to: offsetOf(end) };
}
