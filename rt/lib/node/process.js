require("internal/process/facts");
require("internal/process/events");
require("internal/process/stdin");
require("internal/process/output");
require("internal/process/terminal");

// `import * as process` takes only what is enumerable.
for (const name of Object.getOwnPropertyNames(process)) Object.defineProperty(process, name, {enumerable: true});

module.exports = process;
