import { are, width } from "./_shapes.js";
export * from "./_old.js";
export { absent };
export const width2 = 1;
export { width2 as twice, width as twice };
width = 2;
