// The methods' direct ways for a plain RegExp give what the standard's general ways give.
class General extends RegExp {}
const show = (value) => JSON.stringify(value, (key, part) => (part === undefined ? "undefined" : part));
const whole = (match) => match && [[...match], match.index, match.groups, match.indices, match.indices?.groups];
const many = "(a)?".repeat(9) + "(?<last>b)";

const uses = [
  (pattern, text) => [whole(pattern.exec(text)), whole(pattern.exec(text))],
  (pattern, text) => [pattern.test(text), pattern.test(text)],
  (pattern, text) => text.search(pattern),
  (pattern, text) => (pattern.global ? text.match(pattern) : whole(text.match(pattern))),
  (pattern, text) => [...pattern[Symbol.matchAll](text)].map(whole),
  (pattern, text) => [text.split(pattern), text.split(pattern, 2), text.split(pattern, 0)],
  (pattern, text) => text.replace(pattern, "é"),
  (pattern, text) => text.replace(pattern, "[$1|$02|$10|$<last>|$<none>|$&|$`|$'|$$|$0|$<|$"),
  (pattern, text) => text.replace(pattern, (...parts) => show(parts) + "a".replace(/(a)/, "$1")),
];

let count = 0;
for (const source of ["a", "(a)|(b)", "(?<last>b*)", "", "\\b", "[^a]", many]) {
  for (const flags of ["", "g", "y", "gy", "gu", "d"]) {
    for (const text of ["", "a", "baab", "a😀b"]) {
      for (const use of uses) {
        const [plain, general] = [RegExp, General].map((kind) => {
          const pattern = new kind(source, flags);
          pattern.lastIndex = 1;
          return show([use(pattern, text), pattern.lastIndex]);
        });
        if (plain !== general) console.log(source, flags, text, plain, general);
        count++;
      }
    }
  }
}
console.log(count); // => 1512
console.log("ab".replace(new RegExp(many), "$1$2$10$<last>$11")); // => abba1
// heavy
