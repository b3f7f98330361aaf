const show = (...values) => console.log(values.map(String).join(" "));
function attempt(f) { try { return f(); } catch (e) { return e.name; } }
const order = [];
const note = value => (order.push(value), value);

let [a, , b = "b", [c, ...rest] = "xyz", ...none] = [1, 2, undefined];
show(a, b, c, rest, none.length);
[a, b] = [b, a];
const list = [1, 2, 3];
[list[0], list[2]] = [list[2], list[0]];
show(a, b, list, [a, b] = [5, 6]);
const { x, y: { z = 9 } = {}, ["w" + 1]: w, ...others } = { x: 1, w1: 2, p: 3, q: 4 };
show(x, z, w, Object.entries(others), attempt(() => { const {} = null; }), attempt(() => { const [] = 1; }));
const into = {};
({ [note("key")]: into[note("target")] = note("default") } = note({}));
show(order.splice(0), into.target);

const deep = { list: [1], self() { return this === deep; }, nothing: null };
show(deep.nothing?.a.b.c, deep?.list?.[0], deep.missing?.(), deep.self?.(), (deep?.self)());
show(delete deep.nothing?.a, delete deep?.list, "list" in deep, deep.nothing?.[note("skipped")], order.length);

let zero = 0, text = "", absent;
zero ??= 1; text ||= "filled"; absent &&= note("never");
show(zero, text, absent, null ?? "n", 0 || "o", 1 && "a", order.length);

let count = "5";
const holder = { n: 1 };
show(typeof count++, count, holder.n++ + ++holder.n, (holder.n **= 2), count + (count = 1) + count);
show(typeof nowhere, typeof null === "object", void 0 == null, 0 == null, typeof show != "function");

const tag = (strings, ...values) => strings;
const sites = [0, 1].map(n => tag`a${n}\n`);
show(sites[0] === sites[1], sites[0].raw, Object.isFrozen(sites[0]), `${[1, 2]}|${{ toString: () => "t", valueOf: () => "v" }}`);

const sparse = [1, , ...[2, 3], , ];
show(sparse.length, 1 in sparse, Object.keys({ b: 1, 2: 1, a: 1, b: 2, ...{ c: 1 }, 1: 1 }));
function Pair(left, right) { this.sum = left + right; }
show(new Pair(...[1], 2).sum, ((...all) => all.length)(...list, ...list));
try { deep.absent(note("argument")); } catch (e) { show(e.name, order); }

// => 1 b x y,z 0
// => b 1 3,2,1 5,6
// => 1 9 2 p,3,q,4 TypeError TypeError
// => [object Object],key,target,default default
// => undefined 1 undefined true true
// => true true false undefined 0
// => 0 filled undefined n o a 0
// => number 6 4 9 8
// => undefined true true false false
// => true a,\n true 1,2|t
// => 5 false 1,2,b,a,c
// => 3 6
// => TypeError argument
