import { describe } from "./describe.js";
export let made = 0;
export default class Square { constructor() { made++; } }
export function name() { return "square"; }
export const description = describe();
