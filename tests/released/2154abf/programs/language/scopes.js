const show = (...values) => console.log(values.map(String).join(" "));
function attempt(f) { try { return f(); } catch (e) { return e.name; } }

// A function that runs before the constant that it reads.
function early() { return late; }
show(attempt(early));
const late = "late";
show(early());

function nested(flag) {
    function read() { return value; }
    const before = flag ? attempt(read) : "skipped";
    let value = 1;
    const after = read();
    value++;
    return [before, after, read()];
}
show(nested(true), nested(false));

function hoisting() {
    const seen = [typeof declared, variable, attempt(() => lexical), attempt(() => typeof lexical)];
    var variable = 1;
    let lexical = 2;
    function declared() {}
    return seen;
}
show(hoisting());

function parity(n) {
    function even(k) { return k === 0 || odd(k - 1); }
    function odd(k) { return k !== 0 && even(k - 1); }
    return [even(n), odd(n)];
}
show(parity(7));

function replaced() {
    function count(n) { return n === 0 ? "old" : count(n - 1); }
    const old = count;
    count = () => "new";
    return old(1);
}
show(replaced());

function cases(k) {
    switch (k) {
        case 0: let shared = "set";
        case 1: return attempt(() => shared);
        default: return hoisted();
        function hoisted() { return "hoisted"; }
    }
}
show(cases(0), cases(1), cases(2));

function turns() {
    const readers = [];
    for (let i = 0, first = () => i; i < 6; i++) {
        readers.push(() => i + ":" + first());
        i++;
    }
    for (var j = 0; j < 2; j++) readers.push(() => j);
    for (const k of [7, 8]) readers.push(() => k);
    let n = 0;
    while (n < 2) {
        let fresh;
        readers.push(() => fresh);
        if (n++ === 0) fresh = "first";
    }
    return readers.map(read => read());
}
show(turns());

function rewritten(parameter) {
    const readers = [];
    for (let i = 0; i < 2; i++) {
        parameter += 10;
        readers.push(() => parameter);
    }
    return readers.map(read => read());
}
show(rewritten(1));

function defaults(a, read = () => a, b = a + 1) {
    var a = a * 100;
    return [a, read(), b];
}
show(defaults(2), attempt(() => ((a = b, b) => a)()), defaults.length);

const named = function inner(n) { return n ? inner(n - 1) : attempt(() => { inner = 0; }); };
show(named(2), named.name, typeof inner);
show(attempt(() => { for (let x of [x]); }), attempt(() => { late = 1; }), attempt(() => { nowhere = 1; }));

function caught() {
    try { throw 1; } catch (e) { var e = 2, inside = e; }
    return [e, inside];
}
show(caught());

function counter() {
    let count = 0;
    return { up: () => ++count, get now() { return count; } };
}
const one = counter(), other = counter();
one.up(); one.up(); other.up();
show(one.now, other.now);

function listed() { return [arguments.length, arguments[1], (() => arguments[0])()]; }
function whole() { return [Array.isArray(arguments), ...arguments]; }
show(listed("a", "b", "c"), whole(1, 2));

// => ReferenceError
// => late
// => ReferenceError,1,2 skipped,1,2
// => function,,ReferenceError,ReferenceError
// => false,true
// => new
// => set ReferenceError hoisted
// => 1:0,3:0,5:0,2,2,7,8,first,
// => 21,21
// => 200,2,3 ReferenceError 1
// => TypeError inner undefined
// => ReferenceError TypeError ReferenceError
// => ,2
// => 2 1
// => 3,b,a false,1,2
