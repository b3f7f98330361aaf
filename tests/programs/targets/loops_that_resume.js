// On WebAssembly a function that runs once leaves its loops now and then, and comes back to them.
// heavy
function once(flag, ratio, ...rest) {
    let total = 0, point = {x: 0, y: ratio};
    outer: for (let i = 0; i < 70; i++) {
        for (let j = 0; j < 40; j++) {
            for (let k = 0; k < 3; k++) point = {x: point.x + k, y: point.y + rest[k]};
            if (i === 66 && j === 7) break outer;
            try {
                if (flag && j === 33) throw j;
            } catch (thrown) {
                total += thrown;
            }
        }
    }
    for (let i = 1; i < 70000; i++) total = (total * 31 + i) % 1000003;
    return [total, point.x, point.y];
}
console.log(once(process.argv.length > 0, 0.5, 1, 2, 3).join());
// => 777373,7944,15888.5
const list = [1, 2, 3, 4, 5];
for (let i = 0; ; i++) list[i].toFixed();
// status: 1
// stderr: TypeError
