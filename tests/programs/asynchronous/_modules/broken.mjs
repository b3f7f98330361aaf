import { log } from "./log.mjs";
log.push("broken runs");
throw new Error("once");
