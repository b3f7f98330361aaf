const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };
const show = (...values) => console.log(values.map((value) => JSON.stringify(value)).join(" "));

const found = /(?<word>[a-z]+)(\d)?/d.exec("12 abc!");
show([...found], found.index, found.input, found.groups, found.indices, found.indices.groups);
// => ["abc","abc",null] 3 "12 abc!" {"word":"abc"} [[3,6],[3,6],null] {"word":[3,6]}
show("a1b22c".match(/\d+/g), "abc".match(/\d/g), "abc".search(/c/), "a.c".search("\\."), "abc".match("b").index);
// => ["1","22"] null 2 1 1
show([..."a1b22".matchAll(/(\d)+/g)].map((match) => [match[0], match[1], match.index]));
// => [["1","1",1],["22","2",3]]
show("a, b ,c".split(/\s*,\s*/), "a1b2c".split(/(\d)/, 4), "ab".split(/(?:)/), "".split(/x*/), "😀a".split(/(?:)/u));
// => ["a","b","c"] ["a","1","b","2"] ["a","b"] [] ["😀","a"]
show("2013-07".replace(/(?<y>\d+)-(\d+)/, "$2/$<y> $3 $01 $10"), "abc".replace(/x*/g, "-"), "😀".replace(/(?:)/gu, "-"));
// => "07/2013 $3 2013 20130" "-a-b-c-" "-😀-"
show("a1b2".replace(/([a-z])(\d)/g, (all, letter, digit, at, whole) => digit + letter + at + whole.length));
// => "1a042b24"
show(/^a|b/.test("cb"), /^a|^b/.test("cb"), /^b/m.test("a\nb"), /^[|]/.test("a|"), /é/i.test("É"), /^.$/u.test("😀"));
// => true false true false true true
show(/(?<=\$)\d+/.exec("a1 $42")[0], /(a)|\1b/.exec("b")[0], /\p{Lu}/u.test("é"), /[\w--\d]/v.test("1"), /a.b/s.test("a\nb"));
// => "42" "b" false false true

function tokens(source, pattern) {
  const all = [];
  for (let match; (match = pattern.exec(source)); ) all.push(match[1]);
  return all;
}
show(tokens("12 + x ? 3", /\s*(\d+|[a-z+])/y), tokens("12 + x ? 3", /\s*(\d+|[a-z+])/g), tokens("aa\x02", new RegExp("(a|\\2)", "y")));
// => ["12","+","x"] ["12","+","x","3"] ["a","a","\u0002"]
let rest = "word 12 ".repeat(100), count = 0;
for (let match; (match = /^(?:\w+|\s)/.exec(rest)); count++) rest = rest.slice(match[0].length);
show(count, rest); // => 400 ""

const global = /a/g;
show(global.test("aba"), global.lastIndex, global.test("aba"), global.lastIndex, global.test("aba"), global.lastIndex);
// => true 1 true 3 false 0
show(String(new RegExp("a/[/]\n", "yg")), RegExp("").source, new RegExp(global, "i").flags, RegExp(global) === global);
// => "/a\\/[/]\\n/gy" "(?:)" "i" true
/(\w+) (\w+)/.test("-big cat-");
show(RegExp.$2, RegExp.$3, RegExp.lastMatch, RegExp.leftContext); // => "cat" "" "big cat" "-"
console.log(failure(() => RegExp("(")), failure(() => RegExp("a", "gg")), failure(() => "a".replaceAll(/a/, "")));
// => SyntaxError SyntaxError TypeError
console.log(["aa", "bb", "ab", "b"].map((text) => /^(?:(?<x>a)|(?<x>b))\k<x>$/.test(text)));
// => [ true, true, false, false ]
console.log(failure(() => "a".replace(Object.freeze(/a/g), ""))); // => TypeError

class Counting extends RegExp {
  static calls = 0;
  exec(text) { Counting.calls++; return super.exec(text); }
}
show("a-b-c".replace(new Counting("-", "g"), "+"), Counting.calls, "a-b".split(new Counting("-")), Counting.calls);
// => "a+b+c" 3 ["a","b"] 6
RegExp.prototype.exec = () => null;
show(/a/.test("a"), "a".replace(/a/g, "b"), "a-b".split(/-/)); // => false "a" ["a-b"]
