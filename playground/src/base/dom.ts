/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    className: string,
    ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
    const made = document.createElement(tag);
    if (className !== "") made.className = className;
    made.append(...children);
    return made;
}

export function button(text: string, onClick: () => void): HTMLButtonElement {
    const made = element("button", "", text);
    made.type = "button";
    made.addEventListener("click", onClick);
    return made;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
    const found = document.getElementById(id);
    if (found instanceof kind) return found;
    throw new TypeError(`index.html has no ${kind.name} with the id ${id}`);
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
export function setUsable(control: HTMLElement, isUsable: boolean): void {
    control.setAttribute("aria-disabled", String(!isUsable));
}
