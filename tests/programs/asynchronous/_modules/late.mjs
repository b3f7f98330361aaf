import { log } from "./log.mjs";
export let count = await 1;
export function bump() { count++; }
log.push("late runs");
