module.exports = {isatty: fd => Number.isInteger(fd) && fd >= 0 && fd < 2 ** 31 && $system.isTerminal(fd)};
