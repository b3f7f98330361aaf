import { button, byId, element } from "../../base/dom.ts";

/** Shows a message under the toolbar, in place of the last one. */
export function notify(...content: (Node | string)[]): void {
    const dismiss = button("Close", dismissNotice);
    byId("notice", HTMLElement).replaceChildren(element("p", "", ...content), dismiss);
}

export function dismissNotice(): void {
    byId("notice", HTMLElement).replaceChildren();
}
