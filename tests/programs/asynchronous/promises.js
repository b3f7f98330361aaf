// Promises and async functions: results, errors, subclasses and the combinators.
const pause = (ms, value) => new Promise(resolve => setTimeout(resolve, ms, value));
const fail = async text => { await null; throw new RangeError(text); };
const show = (...values) => console.log(values.map(it => JSON.stringify(it)).join(" "));
class Counter {
    #count = 0;
    async bump(by = this.missing.property) { return this.#count += await by; }
    static async of(...steps) {
        const counter = new this();
        for (const step of steps) await counter.bump(step);
        return [arguments.length, await (async () => counter.#count)()];
    }
}
class Logged extends Promise {
    constructor(executor) { super(executor); Logged.made++; }
    static made = 0;
}
async function main() {
    show(await Counter.of(1, pause(1, 2), { then: resolve => resolve(3) }));
    show(await new Counter().bump().catch(error => error.name));
    show(await Promise.all([pause(3, "a"), "b", new Set([1]).size]), await Promise.all([]));
    show(await Promise.race([pause(200, "slow"), pause(1, "quick")]));
    show(await Promise.any([fail("x"), pause(1, "any")]));
    show(await Promise.any([fail("x"), fail("y")]).catch(error => [error.name, error.errors.map(String)]));
    show((await Promise.allSettled([1, fail("z")])).map(it => [it.status, String(it.value ?? it.reason)]));
    show(await Promise.all(7).catch(error => error.name));
    show(await pause(1, "kept").finally(() => "dropped"), await fail("f").finally(() => {}).catch(String));
    const cycle = Promise.resolve().then(() => cycle);
    show(await cycle.catch(error => error.name));
    show(await Logged.resolve(1).then(x => x + 1), Logged.made);
    show([await 1, , await 2, ...[await 3]], { [await "k"]: await 4 }, `${await 5}${await 6}`, 1 + await 2 * await 3);
    const closures = [];
    outer: for (let i = 0; i < 3; i++) {
        try {
            switch (await i) {
                case 0: continue outer;
                case 1: await fail("caught");
                default: break outer;
            }
        } catch ({ message }) {
            closures.push(() => message);
        } finally {
            await pause(0);
            closures.push(() => i);
        }
    }
    show(closures.map(f => f()));
    let sum = 0;
    for (let i = 0; i < 300; i++) sum += i % 3 ? i * 0.5 : await i;
    show(sum);
    show(String(main()[Symbol.toStringTag]), Object.getPrototypeOf(fail).constructor.name, "prototype" in fail);
    try { new fail(); } catch (error) { show(error.name); }
}
main().then(() => console.log("done"));
main = async () => {};
// => [3,6]
// => "TypeError"
// => ["a","b",1] []
// => "quick"
// => "any"
// => ["AggregateError",["RangeError: x","RangeError: y"]]
// => [["fulfilled","1"],["rejected","RangeError: z"]]
// => "TypeError"
// => "kept" "RangeError: f"
// => "TypeError"
// => 2 3
// => [1,null,2,3] {"k":4} "56" 7
// => [0,"caught",1,2]
// => 29850
// => "Promise" "AsyncFunction" false
// => "TypeError"
// => done
