const {coded} = require("internal/errors");

// The compiler has resolved each call with a literal path, if the function is called `require`.
function createRequire() {
    const refuse = path => {
        const hint = 'a compiled program can only load a literal path, as in require("./file")';
        throw coded(Error, "MODULE_NOT_FOUND", `Cannot find module '${path}': ${hint}`);
    };
    return Object.assign(path => refuse(path), {resolve: refuse, cache: {}});
}

module.exports = {createRequire};
