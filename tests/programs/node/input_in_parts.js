// `process.stdin` is there without any `require`.
// stdin: aé€
// stdin: rest
const parts = [];
process.stdin.setEncoding("utf8").on("readable", () => {
    for (let part; (part = process.stdin.read(2)) !== null;) parts.push(part);
}).on("end", () => console.log(parts));

// => [ 'aé', '€\n', 're', 'st', '\n' ]
