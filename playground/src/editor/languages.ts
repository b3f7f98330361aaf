// Highlighting and indentation. The compiler, not these tokens, decides what a program means.
import { type IndentContext, StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";

function words(text: string): ReadonlySet<string> {
    return new Set(text.split(/\s+/));
}

const KEYWORDS = words(`async await break case catch class const continue default delete do else
    export extends finally for foreach from function if import in include instanceof let new of
    return static switch throw try typeof var void while yield`);
const CONSTANTS = words("true false null undefined NaN Infinity emptySet epsilon this super");
const SET_OPERATORS = words(
    "union inter cross minus symdiff contains has belongsto elementof subsetof haskey",
);
const TYPES = words("int float double bool boolean char DFA");

const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*/u;
const NUMBER = /^(?:0[xob][\da-f_]+|\d[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?\d+)?)n?/i;
const STRING = /^(?:"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?)/;
const PATTERN = /^\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\/[a-z]*/;

/** What is open, innermost first. A list that is never changed is cheap to copy. */
interface Opening {
    readonly kind: "bracket" | "template" | "substitution" | "comment";
    readonly outer: Opening | null;
    /** The indentation of the line on which it opens. */
    readonly indentation: number;
}

interface State {
    open: Opening | null;
    /** What the last token was, which tells a pattern from a division. */
    after: "value" | "dot" | "other";
}

function open(kind: Opening["kind"], stream: StringStream, state: State): void {
    state.open = { kind, outer: state.open, indentation: stream.indentation() };
}

function close(state: State): void {
    state.open = state.open?.outer ?? null;
}

function inComment(stream: StringStream, state: State): string {
    if (stream.match(/^.*?\*\//)) close(state);
    else stream.skipToEnd();
    return "comment";
}

function inTemplate(stream: StringStream, state: State): string {
    stream.match(/^(?:\\.?|\$(?!\{)|[^`\\$])*/);
    state.after = "other";
    if (stream.match(/^\$\{/)) open("substitution", stream, state);
    else if (stream.eat("`")) {
        close(state);
        state.after = "value";
    }
    return "string";
}

function styleOfName(name: string, after: State["after"], isCalled: boolean): string | null {
    if (after !== "dot") {
        if (KEYWORDS.has(name)) return "keyword";
        if (after === "value" && SET_OPERATORS.has(name.toLowerCase())) return "keyword";
        if (CONSTANTS.has(name)) return "atom";
        if (TYPES.has(name) || /^[A-Z][a-z]/.test(name)) return "typeName";
    }
    return isCalled ? "variableName.function" : null;
}

function punctuation(stream: StringStream, state: State, after: State["after"]): string | null {
    state.after = "other";
    if (stream.match(/^\.{2,3}/)) return null;
    const character = stream.next() ?? "";
    if (character === ".") state.after = "dot";
    // As in `A !contains x`.
    else if (character === "!") state.after = after;
    else if ("([{".includes(character)) open("bracket", stream, state);
    else if (")]}".includes(character)) {
        const style = state.open?.kind === "substitution" ? "string" : null;
        close(state);
        state.after = "value";
        return style;
    }
    return null;
}

function token(stream: StringStream, state: State): string | null {
    if (state.open?.kind === "comment") return inComment(stream, state);
    if (state.open?.kind === "template") return inTemplate(stream, state);
    if (stream.eatSpace()) return null;
    if (stream.match(/^(?:\/\/|#!).*/)) return "comment";
    if (stream.match("/*")) {
        open("comment", stream, state);
        return "comment";
    }
    if (stream.eat("`")) {
        open("template", stream, state);
        return "string";
    }

    const { after } = state;
    state.after = "value";
    if (stream.match(STRING) || (after === "other" && stream.match(PATTERN))) return "string";
    if (stream.match(NUMBER)) return "number";
    if (!stream.match(NAME)) return punctuation(stream, state, after);
    const style = styleOfName(stream.current(), after, stream.peek() === "(");
    if (style === "keyword") state.after = "other";
    return style;
}

function indent({ open }: State, textAfter: string, context: IndentContext): number | null {
    if (open === null) return 0;
    if (open.kind !== "bracket") return null;
    return open.indentation + (/^[)\]}]/.test(textAfter) ? 0 : context.unit);
}

/** It also serves for JavaScript and StateMap. */
const automatonJs = StreamLanguage.define<State>({
    startState: () => ({ open: null, after: "other" }),
    token,
    indent,
    languageData: {
        commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
        closeBrackets: { brackets: ["(", "[", "{", '"', "`"] },
        indentOnInput: /^\s*[)\]}]$/,
    },
});

const equal = StreamLanguage.define<{ isInComment: boolean }>({
    startState: () => ({ isInComment: false }),
    token(stream, state): string | null {
        if (state.isInComment || stream.match("<!--")) {
            state.isInComment = !stream.match(/^.*?-->/);
            if (state.isInComment) stream.skipToEnd();
            return "comment";
        }
        if (stream.match(/^(?:<\/?\w+|\/?>)/)) return "keyword";
        if (stream.match(/^"[^"]*"/)) return "string";
        if (!stream.match(/^\w+/)) stream.next();
        return null;
    },
    languageData: { commentTokens: { block: { open: "<!--", close: "-->" } } },
});

export function languageOf(sourcePath: string): Extension {
    return sourcePath.endsWith(".eq") ? equal : automatonJs;
}
