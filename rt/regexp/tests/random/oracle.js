// Reads a case a line, and writes an answer a line. node.rs is the other side.
const lines = require("fs").readFileSync(0, "utf8").trimEnd().split("\n");
const answers = [];

function answer([source, flags, ...searches]) {
  try {
    new RegExp(source, flags);
  } catch {
    return "refused";
  }
  const search = ([subject, start, isSticky]) => {
    const regexp = new RegExp(source, flags + (isSticky ? "dy" : "dg"));
    regexp.lastIndex = start;
    const groups = regexp.exec(subject)?.indices ?? [];
    return groups.flatMap((range) => range ?? ["-", "-"]).join(" ");
  };
  return searches.map(search).join(";");
}

globalThis.work = () => {
  while (answers.length < lines.length) answers.push(answer(JSON.parse(lines[answers.length])));
};

// Some patterns take V8 exponential time. One that has had a whole turn to itself is given up.
while (answers.length < lines.length) {
  const before = answers.length;
  try {
    require("vm").runInThisContext("work()", { timeout: 150 });
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    if (answers.length === before) answers.push("slow");
  }
}
console.log(answers.join("\n"));
