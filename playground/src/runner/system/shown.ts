import { type Bytes, decodeText, joined } from "../../base/bytes.ts";
import { MOST_SHOWN, type Progress } from "../protocol.ts";

const HEADER = /^(automaton|machine) (\d{1,6})$/;
const MOST_HEADER_BYTES = 20;
const NEWLINE = 0x0a;

/** Reads what the runtime writes to `AJS_SHOWN`: a header line for each machine, then its text. */
export class ShownMachines {
    readonly #report: (progress: Progress) => void;
    #pending: Bytes = new Uint8Array();
    #count = 0;

    constructor(report: (progress: Progress) => void) {
        this.#report = report;
    }

    write(bytes: Uint8Array): void {
        if (this.#count > MOST_SHOWN) return;
        this.#pending = joined([this.#pending, bytes]);
        while (this.#count <= MOST_SHOWN && this.#takeRecord()) this.#count++;
    }

    #takeRecord(): boolean {
        const start = this.#pending.indexOf(NEWLINE) + 1;
        if (start === 0 && this.#pending.length < MOST_HEADER_BYTES) return false;
        const header = HEADER.exec(decodeText(this.#pending.subarray(0, Math.max(start - 1, 0))));
        if (header === null) {
            // The program itself has written there.
            this.#pending = new Uint8Array();
            return false;
        }
        const end = start + Number(header[2]);
        if (end > this.#pending.length) return false;

        const sort = header[1] === "automaton" ? "automaton" : "machine";
        if (this.#count === MOST_SHOWN) this.#report({ kind: "too-many-shown" });
        else this.#report({ kind: "shown", sort, text: this.#pending.slice(start, end) });
        this.#pending = this.#pending.slice(end);
        return true;
    }
}
