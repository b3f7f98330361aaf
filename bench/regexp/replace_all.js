// Rewrites a generated document with strings, templates and functions, whole and line by line.
let seed = 3;
const random = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
const pick = (choices) => choices[random(choices.length)];

const words = "the a state of every finite automaton accepts some regular language and its colour is grey".split(" ");
function phrase() {
  switch (random(24)) {
    case 0: return `${1990 + random(35)}-${10 + random(3)}-${10 + random(18)}`;
    case 1: return `<b>${pick(words)}</b>`;
    case 2: return `{{ ${pick(["name", "city", "count"])} }}`;
    case 3: return `${pick(words)}_${pick(words)}_${pick(words)}`;
    case 4: return `${pick(words)}  &  ${random(10000000)}`;
    case 5: return `**${pick(words)} ${pick(words)}**`;
    default: return pick(words);
  }
}
const lines = [];
for (let count = 0; count < 15000; count++) {
  const phrases = [];
  for (let length = 4 + random(12); length > 0; length--) phrases.push(phrase());
  lines.push(`${random(4) ? "" : "  "}${phrases.join(" ")}.${random(4) ? "" : " \t"}`);
}
const text = lines.join("\n");

const entities = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const values = { name: "Kleene", city: "Madison", count: "1951" };
const rewrites = [
  (text) => text.replace(/\s+/g, " "),
  (text) => text.replace(/colou?r|gr[ae]y/gi, "hue"),
  (text) => text.replace(/^[ \t]+|[ \t]+$/gm, ""),
  (text) => text.replace(/<\/?[a-z]+>/g, ""),
  (text) => text.replace(/(\d{4})-(\d\d)-(\d\d)/g, "$3/$2/$1"),
  (text) => text.replaceAll(/\*\*(.+?)\*\*/g, "<em>$1</em>"),
  (text) => text.replace(/\B(?=(?:\d{3})+\b)/g, ","),
  (text) => text.replace(/[&<>]/g, (sign) => entities[sign]),
  (text) => text.replace(/\{\{\s*(\w+)\s*\}\}/g, (all, key) => values[key]),
  (text) => text.replace(/_([a-z])/g, (all, letter) => letter.toUpperCase()),
  (text) => text.replace(/\b[a-z]\w*/g, (word) => (word.length > 7 ? word.slice(0, 4) : word)),
];

function digest(text) {
  let hash = text.length;
  for (let at = 0; at < text.length; at += 101) hash = (hash * 31 + text.charCodeAt(at)) % 1000003;
  return hash;
}

let whole = 0, byLine = 0;
for (let round = 0; round < 8; round++) {
  for (const rewrite of rewrites) whole += digest(rewrite(text));
}
for (let round = 0; round < 3; round++) {
  for (const rewrite of rewrites) for (const line of lines) byLine += rewrite(line).length;
}
console.log(text.length, whole, byLine);
