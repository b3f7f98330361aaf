// Strings that are made as the program runs are compared by their text, whatever their length.
const long = "abcdefghijklmnopqrstuvwxyz".repeat(8);
const makers = [
    (length, last) => long.slice(0, length) + last,
    (length, last) => [long.slice(0, length), last].join(""),
    (length, last) => ("€" + long.slice(0, length) + last + "tail").slice(1, -4),
    (length, last) => `${long.slice(0, length)}${last}`,
];
let faults = 0;
for (let length = 0; length < 40; length++) {
    for (const left of makers) {
        for (const right of makers) {
            for (const last of ["x", "\0", "é", "€"]) {
                if (left(length, last) !== right(length, last)) faults++;
                if (left(length, last) === right(length, "y")) faults++;
                if (left(length, last) === right(length, last + "\0")) faults++;
            }
        }
    }
}
console.log(faults); // => 0
