export let width = 1;
export function area() {}
