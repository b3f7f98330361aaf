import type { Bytes } from "../../base/bytes.ts";
import { element } from "../../base/dom.ts";

const KEPT_MILLISECONDS = 60_000;

export function download(path: string, content: Bytes | string): void {
    const link = element("a", "");
    // With this type, no browser takes the content for a page of this site.
    link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    link.download = path.slice(path.lastIndexOf("/") + 1);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MILLISECONDS);
}
