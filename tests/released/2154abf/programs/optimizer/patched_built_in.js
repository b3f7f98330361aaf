// Built-ins that compiled code runs inline are replaced while a loop runs.
for (let turn = 0; turn < 2; turn++) {
    const list = [3, 4];
    let text = `${Math.floor(2.5)} ${"ab".charCodeAt(1)} ${list.push(5)} ${list.pop()}`;
    list.forEach(x => { text += ` each${x}`; });
    for (const x of list) text += ` of${x}`;
    const [first] = [8, 9];
    console.log(text, first, list.some(x => x > 3));
    Math.floor = () => "floor";
    String.prototype.charCodeAt = () => "code";
    Array.prototype.push = () => "push";
    Array.prototype.pop = () => "pop";
    Array.prototype.forEach = function (visit) { visit("?"); };
    Array.prototype.some = () => "some";
    Array.prototype[Symbol.iterator] = function* () { yield "!"; };
}

// => 2 98 3 5 each3 each4 of3 of4 8 true
// => floor code push pop each? of! ! some
