Object.defineProperty(Math, "abs", { enumerable: true });
console.log(Object.values(Math)[0](-2));   // => 2
