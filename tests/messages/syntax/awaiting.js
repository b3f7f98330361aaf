function plain() { return await load(); }
async function first(a = await 1) {}
async function counting() { for await (let i = 0; i < 3; i++); }
async function power() { return await 2 ** 2; }
new import("./awaiting.js");
