import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import {
    EditorView,
    highlightActiveLine,
    highlightSpecialChars,
    keymap,
    lineNumbers,
} from "@codemirror/view";
import { languageOf } from "./languages.ts";
import { theme } from "./theme.ts";

export interface Document {
    readonly path: string;
    readonly text: string;
    /** The compiler's help, for a source file. Null for data. */
    readonly assistance: Extension | null;
}

/** Tab is not among the keys, so it always moves on through the page. */
const BASICS: Extension = [
    lineNumbers(),
    highlightActiveLine(),
    highlightSpecialChars(),
    history(),
    indentUnit.of("    "),
    EditorView.lineWrapping,
    keymap.of([...defaultKeymap, ...historyKeymap]),
    theme,
];

const FOR_SOURCES: Extension = [
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    keymap.of(closeBracketsKeymap),
];

/** Shows one file at a time, and keeps the cursor and history of the others. */
export class Editor {
    readonly #view: EditorView;
    readonly #onEdit: (path: string, text: string) => void;
    readonly #states = new Map<string, EditorState>();

    constructor(host: HTMLElement, onEdit: (path: string, text: string) => void) {
        // In a shadow root CodeMirror makes no <style>, which the page's policy would forbid.
        const root = host.attachShadow({ mode: "open" });
        this.#view = new EditorView({ root, parent: root });
        this.#onEdit = onEdit;
    }

    show(document: Document): void {
        const kept = this.#states.get(document.path);
        const state = kept?.doc.toString() === document.text ? kept : this.#newState(document);
        this.#states.set(document.path, state);
        if (state !== this.#view.state) this.#view.setState(state);
    }

    /** For when another project is opened. */
    forgetFiles(): void {
        this.#states.clear();
    }

    #newState({ path, text, assistance }: Document): EditorState {
        const extensions = [
            assistance === null ? [] : [assistance, languageOf(path), FOR_SOURCES],
            BASICS,
            EditorView.contentAttributes.of({ "aria-label": `The text of ${path}` }),
            EditorView.updateListener.of(({ state, docChanged }) => {
                this.#states.set(path, state);
                if (docChanged) this.#onEdit(path, state.doc.toString());
            }),
        ];
        return EditorState.create({ doc: text, extensions });
    }
}
