// Splits generated source code into tokens, in the two usual ways: with one sticky pattern that has a
// group for each kind, and with a list of sticky rules that are tried in turn.
let seed = 1;
const random = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
const pick = (choices) => choices[random(choices.length)];

const names = ["state", "next", "i", "alphabet", "transition_count", "$queue", "isFinal", "x1", "result"];
function expression(depth) {
  switch (random(depth > 0 ? 8 : 4)) {
    case 0: return String(random(1000));
    case 1: return random(4) ? `${random(100)}.${random(1000)}` : `"${pick(names)} is \\"${pick(names)}\\""`;
    case 2: case 3: return pick(names);
    case 4: return `${pick(names)}.${pick(names)}(${expression(depth - 1)}, ${expression(depth - 1)})`;
    case 5: return `(${expression(depth - 1)})`;
    default: return `${expression(depth - 1)} ${pick(["+", "-", "*", "/", "===", "<=", "&&", "||"])} ${expression(depth - 1)}`;
  }
}
function statement() {
  switch (random(8)) {
    case 0: return `// ${pick(names)} must come before ${pick(names)}`;
    case 1: return `if (${expression(2)}) { return ${expression(1)}; }`;
    case 2: return `/* ${pick(names)} * 2 */ while (${expression(1)}) ${pick(names)}++;`;
    default: return `  ${pick(["let", "const"])} ${pick(names)} = ${expression(3)};`;
  }
}
const lines = [];
for (let count = 0; count < 20000; count++) lines.push(statement());
const source = lines.join("\n");

const token = /\s*(?:(\/\/.*|\/\*[^]*?\*\/)|(\d+(?:\.\d+)?(?:e[+-]?\d+)?)|([A-Za-z_$][\w$]*)|"((?:[^"\\]|\\.)*)"|(===?|[<>!]=|&&|\|\||\+\+|[-+*\/<>=(){}.,;]))/y;
function byGroups(totals) {
  token.lastIndex = 0;
  for (let match; (match = token.exec(source)); ) {
    let kind = 1;
    while (match[kind] === undefined) kind++;
    totals[kind] += match[kind].length;
  }
}

const rules = [
  /\s+/y,
  /\/\/(.*)|\/\*([^]*?)\*\//y,
  /(?:let|const|if|else|while|return)\b/y,
  /[A-Za-z_$][\w$]*/y,
  /(\d+)(?:\.(\d+))?/y,
  /"((?:[^"\\]|\\.)*)"/y,
  /===?|[<>!]=|&&|\|\||\+\+|[-+*\/<>=(){}.,;]/y,
];
function byRules(counts) {
  for (let at = 0; at < source.length; ) {
    for (let kind = 0; ; kind++) {
      rules[kind].lastIndex = at;
      const match = rules[kind].exec(source);
      if (match === null) continue;
      counts[kind]++;
      at += match[0].length;
      break;
    }
  }
}

const totals = [0, 0, 0, 0, 0, 0], counts = rules.map(() => 0);
for (let round = 0; round < 12; round++) byGroups(totals);
for (let round = 0; round < 4; round++) byRules(counts);
console.log(source.length, totals.join(), counts.join());
