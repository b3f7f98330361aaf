import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

/** The page must not count on being at a server's root. */
const PREFIX = "/course/playground/";
const TYPES: Readonly<Record<string, string>> = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".txt": "text/plain",
};

export interface Site {
    readonly address: string;
    /** The size of each file that has been asked for. */
    readonly served: Map<string, number>;
    close(): void;
}

/** Serves a folder on loopback as the plainest server would, unless it is to declare gzip. */
export async function serve(folder: string, declaresGzip: boolean = false): Promise<Site> {
    if (!existsSync(join(folder, "index.html"))) {
        throw new Error(`${folder} has no page: run \`make playground\`, or set PLAYGROUND`);
    }
    const files = new Map(readdirSync(folder).map((name) => [PREFIX + name, name]));
    files.set(PREFIX, "index.html");
    const served = new Map<string, number>();
    const server = createServer((request, response) => {
        const name = files.get(request.url?.replace(/\?.*/, "") ?? "");
        if (name === undefined) return void response.writeHead(404).end();
        const content = readFileSync(join(folder, name));
        served.set(name, content.length);
        response.setHeader("Content-Type", TYPES[extname(name)] ?? "application/octet-stream");
        if (declaresGzip && name.endsWith(".gz")) response.setHeader("Content-Encoding", "gzip");
        response.end(content);
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const { port } = server.address() as AddressInfo;
    const close = (): void => server.close().closeAllConnections();
    return { address: `http://127.0.0.1:${port}${PREFIX}`, served, close };
}
