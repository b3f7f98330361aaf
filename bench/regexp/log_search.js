// Searches a generated server log, line by line and as one text.
let seed = 7;
const random = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
const pick = (choices) => choices[random(choices.length)];
const two = (number) => String(number).padStart(2, "0");

const paths = ["/", "/index.html", "/api/v1/users", "/api/v2/orders", "/static/app.js", "/images/logo.png", "/login"];
const users = ["ada", "grace.hopper", "alan_t", "edsger", "barbara.liskov"];
const remarks = ["request served", "cache hit", "cache miss, fetched from origin", "session renewed", "slow query"];
const faults = ["Connection refused by upstream", "Timeout after 30s", "permission DENIED", "disk full"];
function entry() {
  const time = `2024-${two(1 + random(12))}-${two(1 + random(28))}T${two(random(24))}:${two(random(60))}:${two(random(60))}Z`;
  const address = `${10 + random(200)}.${random(256)}.${random(256)}.${random(256)}`;
  const fails = random(25) === 0;
  const request = `"${pick(["GET", "GET", "GET", "POST", "PUT"])} ${pick(paths)}?id=${random(100000)} HTTP/1.1"`;
  const user = random(10) === 0 ? ` user=${pick(users)}@example.${pick(["com", "org"])}` : "";
  const level = fails ? pick(["ERROR", "FATAL"]) : pick(["INFO", "INFO", "DEBUG", "WARN"]);
  return `${time} [${level}] ${address} ${request} ${fails ? 500 + random(4) : 200} ${random(3000)}ms${user} ${pick(fails ? faults : remarks)}`;
}
const lines = [];
for (let count = 0; count < 50000; count++) lines.push(entry());
const log = lines.join("\n");

function countLines(pattern) {
  let count = 0;
  for (const line of lines) if (pattern.test(line)) count++;
  return count;
}

function slowestByMethod() {
  const fields = /^(\S+) \[(\w+)\] ([\d.]+) "(?<method>[A-Z]+) ([^ ?]*)[^"]*" (\d{3}) (?<time>\d+)ms/;
  const slowest = { GET: 0, POST: 0, PUT: 0 };
  for (const line of lines) {
    const { method, time } = fields.exec(line).groups;
    slowest[method] = Math.max(slowest[method], Number(time));
  }
  return Object.values(slowest).join("/");
}

function sumOfLengths(pattern, group) {
  let sum = 0;
  for (const match of log.matchAll(pattern)) sum += match[group].length;
  return sum;
}

let results;
for (let round = 0; round < 8; round++) {
  results = [
    countLines(/ERROR|FATAL/),
    countLines(/timeout|refused|denied/i),
    countLines(/" 5\d\d \d{4}ms/),
    countLines(/\.(?:png|js)\?id=\d*7 /),
    slowestByMethod(),
    log.match(/\b\d{1,3}(?:\.\d{1,3}){3}\b/g).length,
    log.match(/^.*disk full$/gm).length,
    sumOfLengths(/([\w.]+)@(\w+)\.(?:com|org)/g, 1),
    sumOfLengths(/T(0[0-5]):\d\d:\d\dZ \[WARN\] (\S+)/g, 2),
  ];
}
console.log(log.length, results.join());
