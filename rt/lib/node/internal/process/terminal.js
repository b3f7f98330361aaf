// `process.stderr.isTTY`. The runtime has that of `process.stdout`.

Object.defineProperty(process.stderr, "isTTY", {value: $system.isTerminal(2), writable: true, configurable: true});
