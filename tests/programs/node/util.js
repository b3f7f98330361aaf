// The functions of `util` other than inspection.
const util = require("node:util");
const options = {file: {type: "string", short: "f"}, verbose: {type: "boolean", short: "v", multiple: true}, size: {type: "string", default: "1"}, color: {type: "boolean"}};
function parse(line, config) {
    try {
        console.log(JSON.stringify(util.parseArgs({args: line.split(" "), options, ...config})));
    } catch (error) {
        console.log(error.code, error.message.split("\n")[0]);
    }
}

parse("-vvfa.txt b --size=2 -- -c", {allowPositionals: true});
parse("--no-color -f - --", {allowNegative: true, tokens: true});
parse("--what=1 -xy z", {strict: false});
for (const line of ["--what", "b", "--file", "--color=1", "-f -v"]) parse(line);
// => {"values":{"verbose":[true,true],"file":"a.txt","size":"2"},"positionals":["b","-c"]}
// => {"values":{"color":false,"file":"-","size":"1"},"positionals":[],"tokens":[{"kind":"option","name":"color","rawName":"--no-color","index":0},{"kind":"option","name":"file","rawName":"-f","index":1,"value":"-","inlineValue":false},{"kind":"option-terminator","index":3}]}
// => {"values":{"what":"1","x":true,"y":true,"size":"1"},"positionals":["z"]}
// => ERR_PARSE_ARGS_UNKNOWN_OPTION Unknown option '--what'
// => ERR_PARSE_ARGS_UNEXPECTED_POSITIONAL Unexpected argument 'b'. This command does not take positional arguments
// => ERR_PARSE_ARGS_INVALID_OPTION_VALUE Option '-f, --file <value>' argument missing
// => ERR_PARSE_ARGS_INVALID_OPTION_VALUE Option '--color' does not take an argument
// => ERR_PARSE_ARGS_INVALID_OPTION_VALUE Option '-f' argument is ambiguous.

const samples = [new Date(), /a/, new Map(), new Set().keys(), Object(1), new Uint8Array(), new RangeError(), async function* () {}, Promise.resolve(), Object.create(Date.prototype)];
console.log(samples.map(value => Object.keys(util.types).filter(test => util.types[test](value)).sort().join("+")).join(" "));
console.log(JSON.stringify(util.styleText(["red", "bold"], "a", {validateStream: false})), util.stripVTControlCharacters("\x1b[1;31ma\x1b[0m\x1b]8;;http://b\x07c"));
function Base() {}
function Derived() {}
util.inherits(Derived, Base);
console.log(new Derived() instanceof Base, Derived.super_ === Base, util.debuglog("none").enabled, util.isDeepStrictEqual([1], ["1"]));
console.log(util.deprecate(x => x + 1, "use another", "OLD")(1)); // stderr: [OLD] DeprecationWarning: use another
console.log(new util.TextDecoder().decode(new util.TextEncoder().encode("é")));
// => isDate isRegExp isMap isSetIterator isBoxedPrimitive+isNumberObject isArrayBufferView+isTypedArray+isUint8Array isNativeError isAsyncFunction+isGeneratorFunction isPromise 
// => "\u001b[31m\u001b[1ma\u001b[22m\u001b[39m" ac
// => true true false false
// => 2
// => é

const half = util.promisify((n, callback) => n % 2 ? callback(new Error("odd")) : callback(null, n / 2));
(async () => {
    console.log(await half(4), await half(3).catch(error => error.message), await util.promisify(setTimeout)(1, "late"));
    util.callbackify(half)(8, console.log);
    util.callbackify(() => Promise.reject(0))(error => console.log(error.code, error.reason));
})();
// => 2 odd late
// => null 4
// => ERR_FALSY_VALUE_REJECTION 0
