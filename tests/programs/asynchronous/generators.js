// Async generators, `for await` and `yield*`.
const show = (...values) => console.log(values.map(it => JSON.stringify(it)).join(" "));
async function* count(name, n) {
    try {
        for (let i = 0; i < n; i++) show(name, "got", (yield Promise.resolve(i)) ?? "nothing");
        return "end";
    } catch (error) {
        yield "caught " + error;
    } finally {
        await new Promise(resolve => setTimeout(resolve));
        show(name, "closed");
    }
}
async function* wrap(inner) { return [yield* inner]; }
function* promises() {
    try { yield Promise.resolve("a"); yield "b"; yield "c"; } finally { show("sync closed"); }
}
async function firstOf(source) { for await (const item of source) return item; }
(async () => {
    const queued = count("queued", 2);
    show(await Promise.all([queued.next(), queued.next("x"), queued.return(Promise.resolve(7)), queued.next()]));
    const wrapped = wrap(count("inner", 5));
    show(await wrapped.next(), await wrapped.next("y"), await wrapped.throw("oops"), await wrapped.next());
    const ended = wrap(count("ended", 5));
    show(await ended.next(), await ended.return("early"));
    show(await count("fresh", 1).throw("unstarted").catch(String));
    for await (const letter of promises()) if (letter === "b") break; else show(letter);
    show(await firstOf(wrap(promises())));
    try {
        for await (const [x] of count("thrown", 3)) show(x);
    } catch (error) { show(error.name); }
    rows: for await (const i of [0, 1]) for await (const j of count("row " + i, 9)) if (j === i) continue rows;
    show(await firstOf(5).catch(error => error.name));
    show(await firstOf({ [Symbol.asyncIterator]: () => ({ next: async () => 1 }) }).catch(error => error.name));
    show(await queued.next.call({}).catch(error => error.name), String(queued));
})();
// => "queued" "got" "x"
// => "queued" "closed"
// => [{"value":0,"done":false},{"value":1,"done":false},{"value":7,"done":true},{"done":true}]
// => "inner" "got" "y"
// => "inner" "closed"
// => {"value":0,"done":false} {"value":1,"done":false} {"value":"caught oops","done":false} {"value":[null],"done":true}
// => "ended" "closed"
// => {"value":0,"done":false} {"value":"early","done":true}
// => "unstarted"
// => "a"
// => "sync closed"
// => "sync closed"
// => "a"
// => "thrown" "closed"
// => "TypeError"
// => "row 0" "closed"
// => "row 1" "got" "nothing"
// => "row 1" "closed"
// => "TypeError"
// => "TypeError"
// => "TypeError" "[object AsyncGenerator]"
