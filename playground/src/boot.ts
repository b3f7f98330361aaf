// Starts the page's script. It is shipped gzipped, since a plain server compresses nothing.
import { byId } from "./base/dom.ts";
import { messageOf } from "./base/errors.ts";
import { fetchUnpacked } from "./base/site.ts";

async function boot(): Promise<void> {
    const script = new Blob([await fetchUnpacked("main.js.gz")], { type: "text/javascript" });
    await import(URL.createObjectURL(script));
}

boot().catch((error: unknown) => {
    const advice = "It needs a web server, and a recent browser.";
    const message = `The playground could not start (${messageOf(error)}). ${advice}`;
    byId("notice", HTMLElement).textContent = message;
});
