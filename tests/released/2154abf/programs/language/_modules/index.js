export * from "./shapes.js";
export { default as Square } from "./shapes.js";
export * as words from "./describe.js";
export default function () { return "anonymous"; }
