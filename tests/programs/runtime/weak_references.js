// The collector reads the stack warily, so it may keep a few dead objects: these checks say "most".
"use strict";
const COUNT = 50, cleaned = [], token = {}, kept = {};
const registry = new FinalizationRegistry(held => cleaned.push(held.name));
const references = Array.from({length: COUNT}, (_, i) => {
    const target = i % 2 ? {i} : Symbol(i);
    registry.register(target, {name: "wanted"}, target);
    registry.register(target, {name: "withdrawn"}, token);
    return new WeakRef(target);
});
const keeper = new WeakRef(kept);
registry.register(kept, {name: "kept"});
const living = () => references.filter(reference => reference.deref() !== undefined).length;
function makeGarbage() {
    const recent = [];
    for (let i = 0; i < 100; i++) recent[i % 2] = new Array(20_000).fill(i);
}

makeGarbage();
Promise.resolve().then(() => {
    makeGarbage();
    console.log("same task", living(), cleaned);
});
setTimeout(() => {
    makeGarbage();
    console.log("next task", living() < 5, cleaned, registry.unregister(token), registry.unregister(token));
    setTimeout(() => console.log("later", cleaned.length > COUNT - 5, new Set(cleaned), keeper.deref() === kept), 5);
});

for (const wrong of [() => new WeakRef(1), () => new WeakRef(Symbol.for("a")), () => registry.register(kept, kept), () => registry.unregister()]) {
    try { wrong(); } catch (error) { console.log(error.message); }
}
// => 1 cannot be held weakly
// => Symbol(a) cannot be held weakly
// => The held value cannot be the target, which it would keep alive
// => undefined cannot be held weakly
// => same task 50 []
// => next task true [] true false
// => later true Set(1) { 'wanted' } true
