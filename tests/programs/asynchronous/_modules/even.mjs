import { log } from "./log.mjs";
import { isOdd } from "./odd.mjs";
export function isEven(n) { return n === 0 || isOdd(n - 1); }
export const half = n => isEven(n) ? n / 2 : NaN;
log.push("even");
