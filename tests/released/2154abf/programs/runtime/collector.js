// heavy
// env: AJS_MAX_MEMORY=40M
// Each kind of garbage comes to many times the cap.
const kept = [];
const churn = (count, make) => { for (let i = 0; i < count; i++) kept[i % 64] = make(i); return count; };
console.log(churn(2e6, (i) => { const node = { i }; node.self = [node, () => node]; return node; }));
// => 2000000
console.log(churn(2e3, (i) => new Array(1e4).fill(i))); // => 2000
console.log(churn(5e5, (i) => ({ ["key" + i]: i }))); // => 500000
console.log(churn(3e5, (i) => Object.assign(Object.create({ i }), { own: i }))); // => 300000
console.log(churn(1e5, (i) => class { #field = i; method() {} })); // => 100000
console.log(churn(3e5, (i) => ({ [i]: i, [i + 1e6]: i }))); // => 300000
console.log(churn(3e5, (i) => { try { throw new Error("number " + i); } catch (error) { return error; } }));
// => 300000
console.log(churn(1e6, (i) => Symbol(i))); // => 1000000

// A long chain is marked without recursion, and survives.
let chain = null;
for (let i = 0; i < 3e5; i++) chain = { i, next: chain };
churn(2e6, (i) => [i]);
let sum = 0;
for (; chain; chain = chain.next) sum += chain.i;
console.log(sum); // => 44999850000
