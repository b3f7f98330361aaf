const log = [];
const flush = () => console.log(log.splice(0).map(String).join(" "));
const step = ({ value, done }) => log.push(value + (done ? "." : ","));

function* arithmetic(start) {
    const sum = start + (yield 1) * (yield 2);
    return [sum, yield sum, ...(yield)].join("-");
}
const sums = arithmetic(100);
[0, 3, 4, "a", "bc", 0].forEach(sent => step(sums.next(sent)));
flush();

function* guarded() {
    for (let i = 0; ; i++) {
        try { yield i; } catch (e) { yield "caught " + e; } finally { log.push("finally" + i); }
    }
}
const guard = guarded();
step(guard.next()); step(guard.throw("x")); step(guard.next()); step(guard.return("end")); step(guard.next());
flush();

function* stubborn() { try { yield 1; } finally { yield "cleanup"; } }
const late = stubborn();
step(late.next()); step(late.return("asked")); step(late.next());
step(stubborn().return("fresh"));
try { stubborn().throw("thrown"); } catch (e) { log.push(e); }
flush();

function* walk(tree) {
    if (!tree) return 0;
    const left = yield* walk(tree.left);
    yield tree.value;
    return left + 1 + (yield* walk(tree.right));
}
const leaf = value => ({ value });
const walker = walk({ left: { left: leaf(1), value: 2 }, value: 3, right: leaf(4) });
for (let i = 0; i < 5; i++) step(walker.next());
function* mixed() { yield* "ab"; yield* [1, 2]; try { yield* guarded(); } finally { log.push("outer"); } }
const [a, b, c, d, e] = mixed();
log.push(a, b, c, d, e);
flush();

function* closures(n) {
    for (let i = 0; i < n; i++) { let own = i * 10; yield () => own + i; own++; }
    for (const [key, value] of Object.entries({ x: 1, y: 2 })) yield () => key + value;
}
log.push(...[...closures(2)].map(read => read()));
function* eager(value = log.push("default")) { log.push("body"); yield arguments.length; }
const pending = eager();
log.push("made");
step(pending.next());
flush();

class Range {
    constructor(end) { this.end = end; }
    *[Symbol.iterator]() { for (let i = 0; i < this.end; i++) yield i / 2; }
}
const reentrant = (function* () { reentrant.next(); })();
try { reentrant.next(); } catch (e) { log.push(e.name, reentrant.next().done); }
log.push([...new Range(3)], Object.prototype.toString.call(sums), sums instanceof arithmetic);
flush();

// => 1, 2, 112, undefined, 112-a-b-c. undefined.
// => 0, caught x, finally0 1, finally1 end. undefined.
// => 1, cleanup, asked. fresh. thrown
// => 1, 2, 3, 4, 4. finally0 outer a b 1 2 0
// => 1 12 x1 y2 default made body 0,
// => TypeError true 0,0.5,1 [object Generator] true
