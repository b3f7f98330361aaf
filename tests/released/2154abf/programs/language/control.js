const log = [];
const flush = () => console.log(log.splice(0).join(" "));

function through(k) {
    outer: for (let i = 0; i < 2; i++) {
        try {
            try {
                if (k === 0) continue;
                if (k === 1) break outer;
                if (k === 2) return "returned";
                if (k === 3) throw "thrown";
            } finally {
                log.push("inner" + i);
            }
        } catch (e) {
            log.push(e);
        } finally {
            log.push("outer" + i);
        }
        log.push("end" + i);
    }
    return "fell";
}
for (let k = 0; k < 5; k++) { log.push(through(k)); flush(); }

function overridden() { try { return 1; } finally { return 2; } }
function kept() { try { return 1; } finally { inner: try { return 2; } finally { break inner; } } }
function swallowed() { for (;;) { try { throw 1; } finally { break; } } return "swallowed"; }
function snapshot() { let x = 1; try { return x; } finally { x = 2; } }
function bare() { try { return; } finally { log.push("bare"); } }
log.push(overridden(), kept(), swallowed(), snapshot(), String(bare()));
flush();

function partial() {
    let step = 0;
    try { step = 1; null.x; step = 2; } catch { return step; }
}
log.push(partial());
block: { log.push("in"); if (log.length) break block; log.push("never"); }
let n = 0;
do { if (++n < 3) continue; log.push(n); } while (n < 4);
flush();

function source(name, failsToClose) {
    return { [Symbol.iterator]() {
        let i = 0;
        return {
            next: () => ({ value: i, done: i++ >= 3 }),
            return() { log.push("closed-" + name); if (failsToClose) throw "close"; return {}; },
        };
    } };
}
for (const x of source("whole")) continue;
for (const x of source("broken")) break;
rows: for (const x of source("rows")) for (const y of source("cells")) { if (x < 1) continue rows; break rows; }
(function () { for (const x of source("returned")) return; })();
try { for (const x of source("thrown", true)) throw "body"; } catch (e) { log.push(e); }
try { for (const x of source("left", true)) try { break; } catch { log.push("wrong"); } } catch (e) { log.push(e); }
flush();

function pick(k) {
    switch (k) {
        case 1: return "one";
        case 2: case 3: return "few";
        default: log.push("default");
        case 40: return "many";
        case 5: break;
        case 0.5: return "half";
        case 0: return "zero";
        case 9: return "nine";
        case 1: return "again";
    }
    return "after";
}
log.push(...[1, 3, 40, 5, 0.5, -0, 9, 7, "1", NaN, null].map(pick));
flush();

const object = { b: 1, a: 2, 1: 3, __proto__: { inherited: 4 } };
for (const key in object) { log.push(key); delete object.a; }
for (const key in null) log.push(key);
const target = {};
for (target.last of "xy");
log.push(target.last);
flush();

// => inner0 outer0 inner1 outer1 fell
// => inner0 outer0 fell
// => inner0 outer0 returned
// => inner0 thrown outer0 end0 inner1 thrown outer1 end1 fell
// => inner0 outer0 end0 inner1 outer1 end1 fell
// => bare 2 1 swallowed 1 undefined
// => 1 in 3 4
// => closed-broken closed-cells closed-cells closed-rows closed-returned closed-thrown body closed-left close
// => default default default default one few many after half zero nine many many many many
// => 1 b inherited y
