// This runs first, yet can call a function of the module that imports it.
import { name, made } from "./shapes.js";
export const describe = () => "a " + name();
export let tooEarly = name();
try { made; } catch (e) { tooEarly += " " + e.name; }
