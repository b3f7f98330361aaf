import { log } from "./log.mjs";
log.push("slow starts");
export const slow = await new Promise(resolve => setTimeout(resolve, 1, "value"));
log.push("slow ends");
