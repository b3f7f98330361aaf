// Each assertion, its message, and what counts as deeply equal.
const assert = require("node:assert"), strict = require("node:assert/strict");
function attempt(action) {
    try {
        action();
        console.log("holds");
    } catch (error) {
        console.log(error.code, error.operator, error.generatedMessage, JSON.stringify(error.message));
    }
}
const count = length => Array.from({length}, (_, index) => index);
const raise = () => { throw Object.assign(new Error("x"), {code: 1}); };

attempt(() => strict.equal(1, "1"));
attempt(() => assert.strictEqual("a longer text", "a longer test"));
attempt(() => assert.strictEqual({}, {}));
attempt(() => assert.notStrictEqual(NaN, NaN));
attempt(() => assert.equal(1, 2));
attempt(() => assert.deepEqual([1], [2]));
attempt(() => assert.notDeepStrictEqual({a: 1}, {a: 1}));
attempt(() => assert.deepStrictEqual({a: 1, b: {c: 2}}, {a: 1, b: {c: 3, d: 1}}));
attempt(() => assert.deepStrictEqual(count(20), count(20).with(10, 99)));
attempt(() => assert.deepStrictEqual(new Error("a"), new Error("b")));
attempt(() => assert(0, "own words"));
attempt(() => assert.ok(0, new RangeError("own error")));
attempt(() => assert.fail());
attempt(() => assert.ifError(0));
attempt(() => assert.match("a", /b/));
attempt(() => assert.equal(1));
// => ERR_ASSERTION strictEqual true "Expected values to be strictly equal:\n\n1 !== '1'\n"
// => ERR_ASSERTION strictEqual true "Expected values to be strictly equal:\n+ actual - expected\n\n+ 'a longer text'\n- 'a longer test'\n              ^"
// => ERR_ASSERTION strictEqual true "Values have same structure but are not reference-equal:\n\n{}\n"
// => ERR_ASSERTION notStrictEqual true "Expected \"actual\" to be strictly unequal to: NaN"
// => ERR_ASSERTION == true "1 == 2"
// => ERR_ASSERTION deepEqual true "Expected values to be loosely deep-equal:\n\n[\n  1\n]\n\nshould loosely deep-equal\n\n[\n  2\n]"
// => ERR_ASSERTION notDeepStrictEqual true "Expected \"actual\" not to be strictly deep-equal to:\n\n{\n  a: 1\n}\n"
// => ERR_ASSERTION deepStrictEqual true "Expected values to be strictly deep-equal:\n+ actual - expected\n\n  {\n    a: 1,\n    b: {\n+     c: 2\n-     c: 3,\n-     d: 1\n    }\n  }"
// => ERR_ASSERTION deepStrictEqual true "Expected values to be strictly deep-equal:\n+ actual - expected ... Lines skipped\n\n  [\n    0,\n...\n    8,\n    9,\n+   10,\n-   99,\n    11,\n...\n    18,\n    19\n  ]"
// => ERR_ASSERTION deepStrictEqual true "Expected values to be strictly deep-equal:\n+ actual - expected\n\n+ [Error: a]\n- [Error: b]\n          ^"
// => ERR_ASSERTION == false "own words"
// => undefined undefined undefined "own error"
// => ERR_ASSERTION fail true "Failed"
// => ERR_ASSERTION ifError false "ifError got unwanted exception: 0"
// => ERR_ASSERTION match true "The input did not match the regular expression /b/. Input:\n\n'a'\n"
// => ERR_MISSING_ARGS undefined undefined "The \"actual\" and \"expected\" arguments must be specified"

for (const wanted of [Error, /x/, {code: 1, message: /x/}, error => error.code === 1]) assert.throws(raise, wanted);
for (const wanted of [TypeError, /y/, {code: 2}, () => 1]) attempt(() => assert.throws(raise, wanted));
attempt(() => assert.throws(() => {}, TypeError, "why"));
attempt(() => assert.doesNotThrow(raise));
attempt(() => assert.doesNotThrow(raise, TypeError));
// => ERR_ASSERTION throws true "The error is expected to be an instance of \"TypeError\". Received \"Error\"\n\nError message:\n\nx"
// => ERR_ASSERTION throws true "The input did not match the regular expression /y/. Input:\n\n'Error: x'\n"
// => ERR_ASSERTION throws true "Expected values to be strictly deep-equal:\n+ actual - expected\n\n  Comparison {\n+   code: 1\n-   code: 2\n  }"
// => ERR_ASSERTION throws true "The validation function is expected to return \"true\". Received 1\n\nCaught error:\n\nError: x"
// => ERR_ASSERTION throws false "Missing expected exception (TypeError): why"
// => ERR_ASSERTION doesNotThrow false "Got unwanted exception.\nActual message: \"x\""
// => 1 undefined undefined "x"

const ring = length => count(length).map(() => ({})).map((link, index, all) => Object.assign(link, {next: all[(index + 1) % length]}))[0];
const pairs = [
    [0, -0], [[NaN], [NaN]], [[1], ["1"]], [[, 1], [undefined, 1]], [{}, []], [{a: undefined}, {}], [{}, Object.create(null)],
    [new Date(1), new Date(2)], [/a/g, /a/g], [Object(1), Object(2)], [{[Symbol.iterator]: 1}, {}],
    [new Set([[1], [2]]), new Set([[2], [1]])], [new Set([[1], [1]]), new Set([[1], [2]])], [new Set([1]), new Set(["1"])],
    [new Map([[{}, 1], [{}, 2]]), new Map([[{}, 2], [{}, 1]])], [new Map([[1, [1]]]), new Map([[1, [2]]])],
    [Uint8Array.of(1), Int8Array.of(1)], [Float64Array.of(0), Float64Array.of(-0)], [Uint8Array.of(1).buffer, Uint8Array.of(2).buffer],
    [Object.assign([1], {a: 1}), [1]], [new Error("a"), new Error("a")], [ring(2), ring(2)],
    [new DataView(Uint8Array.of(1, 2).buffer, 1), new DataView(Uint8Array.of(2).buffer)], [new Proxy([1], {}), [1]], [() => {}, () => {}],
];
const holds = (check, a, b) => { try { return check(a, b) ?? "y"; } catch { return "n"; } };
for (const check of [assert.deepEqual, strict.deepEqual]) console.log(pairs.map(([a, b]) => holds(check, a, b)).join(""));
// => yyynnnynynyynyynnynnyyyyn
// => nynnnnnnynnynnynnnnnyyyyn

try {
    assert.strictEqual(1, 2);
} catch (error) {
    console.log(error instanceof assert.AssertionError, error.name, {...error}, error.stack.split("\n")[0]);
}
// => true AssertionError {
// =>   generatedMessage: true,
// =>   code: 'ERR_ASSERTION',
// =>   actual: 1,
// =>   expected: 2,
// =>   operator: 'strictEqual'
// => } AssertionError [ERR_ASSERTION]: Expected values to be strictly equal:

(async () => {
    await assert.rejects(async () => raise(), {code: 1});
    await assert.rejects(Promise.resolve()).catch(error => console.log(error.message));
    await assert.doesNotReject(async () => raise()).catch(error => console.log(error.message));
})();
// => Missing expected rejection.
// => Got unwanted rejection.
// => Actual message: "x"
