import { type Bytes, encodeText, toBase64 } from "../../base/bytes.ts";
import { byId } from "../../base/dom.ts";

/** A small picture is enlarged up to this. */
const MOST_SCALE = 1.5;

/** Holds a picture, or a message in its place. */
export class Frame {
    readonly #frame = byId("frame", HTMLElement);
    readonly #image = byId("image", HTMLImageElement);
    readonly #message = byId("frame-message", HTMLElement);
    readonly #zoom = byId("zoom", HTMLButtonElement);

    constructor() {
        this.#image.addEventListener("load", () => {
            this.#image.style.setProperty("--width", `${this.#image.naturalWidth * MOST_SCALE}px`);
        });
        this.#image.addEventListener("error", () => this.showMessage("This is no valid SVG."));
        this.#zoom.addEventListener("click", () => {
            this.#zoom.setAttribute("aria-pressed", `${this.#frame.classList.toggle("zoomed")}`);
        });
    }

    /** As an image it runs no script, and from a data address it has no origin, even by itself. */
    showPicture(svg: Bytes | string, description: string): void {
        const bytes = typeof svg === "string" ? encodeText(svg) : svg;
        this.#image.src = `data:image/svg+xml;base64,${toBase64(bytes)}`;
        this.#image.alt = description;
        this.#image.hidden = false;
        this.#zoom.hidden = false;
        this.#message.textContent = "";
    }

    showMessage(text: string): void {
        this.#image.hidden = true;
        this.#zoom.hidden = true;
        this.#message.textContent = text;
    }
}
