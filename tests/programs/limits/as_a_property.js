try {
    globalThis.withLimits({seconds: 0.01}, () => { for (;;); });
} catch (error) {
    console.log(error.name);  // => LimitError
}
