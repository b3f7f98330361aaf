// Puts the page together.
import { Builder } from "./compiler/builder.ts";
import { connectDrops } from "./page/drops.ts";
import { connectFields } from "./page/fields.ts";
import { Files } from "./page/files.ts";
import { connectLinks, openFromAddress } from "./page/links.ts";
import { connectMenu } from "./page/menu.ts";
import { Gallery } from "./page/pictures/gallery.ts";
import { Inspector } from "./page/pictures/inspector.ts";
import { Runs } from "./page/runs.ts";
import { dismissNotice } from "./page/widgets/notice.ts";
import type { Sample } from "./project/sample.ts";
import { Workspace } from "./project/workspace.ts";
import { Runner } from "./runner/runner.ts";
import { Viewers } from "./viewer/viewers.ts";

// The bundler fills these in.
declare const SAMPLES: readonly [Sample, ...Sample[]];
declare const VIEWER_SOURCES: Readonly<Record<string, string>>;

const workspace = new Workspace(SAMPLES);
const builder = new Builder();
const runner = new Runner();
const gallery = new Gallery(new Inspector(new Viewers(VIEWER_SOURCES, builder, runner)));

workspace.on("opened", dismissNotice);
// Before the files, so that an opened program is compiled before their pictures are drawn.
new Runs(workspace, builder, runner, gallery);
connectMenu(workspace);
connectFields(workspace);
connectLinks(workspace);
connectDrops(workspace, new Files(workspace, gallery), gallery);

// A phone may close a page that is out of sight without another event.
document.addEventListener("visibilitychange", () => workspace.saveNow());
addEventListener("pagehide", () => workspace.saveNow());

void openFromAddress(workspace);
