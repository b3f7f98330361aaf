// `util.parseArgs`: a command line becomes tokens, and those become values.

const {coded, invalidType, invalidValue, checkArray, checkBoolean, checkObject, checkString} = require("internal/errors");

const mistake = (code, message) => coded(TypeError, `ERR_PARSE_ARGS_${code}`, message);

const looksLikeOption = word => word.length > 1 && word[0] === "-";

function checkOption(name, option) {
    const path = `options.${name}`, {type, short, multiple = false, default: fallback} = checkObject(option, path);
    if (type !== "string" && type !== "boolean") throw invalidType(`${path}.type`, "('string|boolean')", type);
    if (short !== undefined && checkString(short, `${path}.short`).length !== 1) {
        throw invalidValue(`${path}.short`, short, "must be a single character");
    }
    checkBoolean(multiple, `${path}.multiple`);
    if (fallback === undefined) return;
    const check = type === "string" ? checkString : checkBoolean;
    for (const value of multiple ? checkArray(fallback, `${path}.default`) : [fallback]) check(value, `${path}.default`);
}

function tokenize(words, options) {
    const tokens = [], takesValue = name => options.get(name)?.type === "string";
    let at = 0;
    // Without a value in its own word, an option that takes one has the next word.
    function addOption(name, rawName, index, inline) {
        const value = inline ?? (takesValue(name) && at < words.length ? words[at++] : undefined);
        const inlineValue = value === undefined ? undefined : inline !== undefined;
        tokens.push({kind: "option", name, rawName, index, value, inlineValue});
    }
    function addLetters(word, index) {
        for (let place = 1; place < word.length; place++) {
            const letter = word[place];
            const name = [...options].find(([, option]) => option.short === letter)?.[0] ?? letter;
            if (takesValue(name)) return addOption(name, "-" + letter, index, word.slice(place + 1) || undefined);
            addOption(name, "-" + letter, index);
        }
    }
    let hasOptions = true;
    while (at < words.length) {
        const index = at, word = words[at++];
        if (!hasOptions || !looksLikeOption(word)) {
            tokens.push({kind: "positional", index, value: word});
        } else if (word === "--") {
            tokens.push({kind: "option-terminator", index});
            hasOptions = false;
        } else if (word[1] === "-") {
            const sign = word.indexOf("=", 3), rawName = sign < 0 ? word : word.slice(0, sign);
            addOption(rawName.slice(2), rawName, index, sign < 0 ? undefined : word.slice(sign + 1));
        } else {
            addLetters(word, index);
        }
    }
    return tokens;
}

function checkUse({name, rawName, value, inlineValue}, option, allowPositionals) {
    if (option === undefined) {
        const hint = `. To specify a positional argument starting with a '-', place it at the end of the command after '--', as in '-- "${rawName}"`;
        throw mistake("UNKNOWN_OPTION", `Unknown option '${rawName}'${allowPositionals ? hint : ""}`);
    }
    const names = `${option.short ? `-${option.short}, ` : ""}--${name}`;
    if (option.type === "boolean") {
        if (value !== undefined) throw mistake("INVALID_OPTION_VALUE", `Option '${names}' does not take an argument`);
    } else if (value === undefined) {
        throw mistake("INVALID_OPTION_VALUE", `Option '${names} <value>' argument missing`);
    } else if (!inlineValue && looksLikeOption(value)) {
        const short = rawName[1] === "-" ? "" : ` or '${rawName}-XYZ'`;
        throw mistake("INVALID_OPTION_VALUE", `Option '${rawName}' argument is ambiguous.\n`
            + `Did you forget to specify the option argument for '${rawName}'?\n`
            + `To specify an option argument starting with a dash use '--${name}=-XYZ'${short}.`);
    }
}

module.exports = function parseArgs(config = {}) {
    const flag = (name, usual) => checkBoolean(config[name] ?? usual, name);
    const isStrict = flag("strict", true), allowPositionals = flag("allowPositionals", !isStrict);
    const allowNegative = flag("allowNegative", false), wantsTokens = flag("tokens", false);
    const options = new Map(Object.entries(checkObject(config.options ?? {}, "options")));
    options.forEach((option, name) => checkOption(name, option));
    const tokens = tokenize(checkArray(config.args ?? process.argv.slice(2), "args"), options);

    const values = Object.create(null), positionals = [];
    for (const token of tokens) {
        if (token.kind === "positional") {
            if (!allowPositionals) {
                const message = `Unexpected argument '${token.value}'. This command does not take positional arguments`;
                throw mistake("UNEXPECTED_POSITIONAL", message);
            }
            positionals.push(token.value);
        } else if (token.kind === "option") {
            const isNegative = allowNegative && token.name.startsWith("no-") && token.value === undefined
                && (!isStrict || options.get(token.name.slice(3))?.type === "boolean");
            if (isNegative) token.name = token.name.slice(3);
            const {name} = token, option = options.get(name), value = token.value ?? !isNegative;
            if (isStrict) checkUse(token, option, allowPositionals);
            if (name === "__proto__") continue;
            if (option?.multiple) (values[name] ??= []).push(value);
            else values[name] = value;
        }
    }
    for (const [name, option] of options) {
        if (option.default !== undefined && name !== "__proto__") values[name] ??= option.default;
    }
    return wantsTokens ? {values, positionals, tokens} : {values, positionals};
};
