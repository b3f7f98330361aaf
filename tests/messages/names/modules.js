import { are, width } from "./_shapes.js";
export * from "./_old.js";
export { absent };
width = 2;
