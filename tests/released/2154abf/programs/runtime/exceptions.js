class Failure extends RangeError { constructor(message) { super(message, { cause: 1 }); this.name = "Failure"; } }
const failure = new Failure("why");
console.log(String(failure), failure.cause, failure instanceof Error, Object.keys(failure));
// => Failure: why 1 true [ 'name' ]
const message = (action) => { try { action(); } catch (error) { return error.message; } };
console.log(message(() => { const nothing = undefined; return nothing.field; }));
// => Cannot read properties of undefined (reading 'field')
console.log(message(() => { const nothing = null; nothing.field = 1; }));
// => Cannot set properties of null (setting 'field')

const endless = (n) => endless(n + 1) + 1;
const throughBuiltins = () => [0].map(throughBuiltins);
const selfish = { toString() { return `${this}`; }, get loop() { return this.loop; } };
const overflows = [() => endless(0), throughBuiltins, () => `${selfish}`, () => selfish.loop];
console.log(overflows.map(message).every((text) => text === "Maximum call stack size exceeded"));
// => true

let closed = 0;
const iterable = { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return() { closed++; throw new Error("closing"); } }) };
console.log(message(() => Array.from(iterable, () => { throw new Error("first"); })), closed);
// => first 1
console.log(message(() => { for (const item of iterable) break; }), closed); // => closing 2
// heavy
