// The loops of this program have no checks, so a limit could not hold.
try {
    globalThis[["with", "Limits"].join("")]({seconds: 0.01}, () => { for (;;); });
} catch (error) {
    console.log(error.name);  // => TypeError
}
