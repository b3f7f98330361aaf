import { log } from "./log.mjs";
import { isEven, half } from "./even.mjs";
export function isOdd(n) { return n !== 0 && isEven(n - 1); }
try { half(2); } catch (error) { log.push(`odd ${isEven(4)} ${error.name}`); }
await null;
