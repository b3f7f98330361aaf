const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };
const show = (...values) => console.log(values.map((value) => JSON.stringify(value)).join(" "));

const text = "The quick brown fox";
show(text.at(-1), text.at(40), text.charAt(4), text.charAt(-1), text.charCodeAt(1), text.codePointAt(99));
// => "x"  "q" "" 104 
show(text.slice(4, -4), text.slice(-3), text.slice(9, 4), text.substring(9, 4), text.substr(-3, 2));
// => "quick brown" "fox" "" "quick" "fo"
show(text.indexOf("o"), text.indexOf("o", 13), text.indexOf(""), text.indexOf("", 99), text.indexOf("é"));
// => 12 17 0 19 -1
show(text.lastIndexOf("o"), text.lastIndexOf("o", 16), text.lastIndexOf("T", -5), text.lastIndexOf("", NaN));
// => 17 12 0 19
show(text.startsWith("quick", 4), text.endsWith("quick", 9), text.includes("fox", 17), text.endsWith(""));
// => true true false true
show(("ab".repeat(500) + "abc").indexOf("ababc"), "αβγαβδ".indexOf("αβδ"), "αβ-cd".indexOf("cd"));
// => 998 3 3
show("5".padStart(4, "ab"), "5".padEnd(3), "5".padStart(9, ""), "é€".repeat(2), "".repeat(2 ** 40));
// => "aba5" "5  " "5" "é€é€" ""
show(" \t\ufeff a b\u2028".trim(), " a ".trimStart(), " a ".trimEnd(), "   ".trim());
// => "a b" "a " " a" ""
show("a,b,,c".split(","), "a,b,c".split(",", 2), "abc".split(""), "".split(""), "".split(","), "ab".split());
// => ["a","b","","c"] ["a","b"] ["a","b","c"] [] [""] ["ab"]
show("a--b--".split("--"), "aundefinedb".split(undefined), "a,b".split(",", 0));
// => ["a","b",""] ["aundefinedb"] []
show("aXbX".replace("X", "[$&$$$`$'$1]"), "aXbX".replaceAll("X", (found, at) => at), "ab".replaceAll("", "-"));
// => "a[X$abX$1]bX" "a1b3" "-a-b-"
show("Straße".toUpperCase(), "ΟΔΟΣ ΟΔΟΣ.".toLowerCase(), "ÿ".toUpperCase(), "a\ud800b".toUpperCase());
// => "STRASSE" "οδος οδος." "Ÿ" "A\ud800B"
show("e\u0301".normalize().length, "é".normalize("NFD").length, "ﬁ".normalize("NFKC"));
// => 1 2 "fi"
show(["b", "A", "a", "é", "f", "B", "_", "10", "9", "e"].sort((left, right) => left.localeCompare(right)));
// => ["_","10","9","a","A","b","B","e","é","f"]
show(["q10", "q9", "q009b"].sort((left, right) => left.localeCompare(right, "en", { numeric: true })));
// => ["q9","q009b","q10"]
show([..."a😀\ud800"], "😀".codePointAt(0), "😀".codePointAt(1), "a\udc00".isWellFormed(), "a\udc00".toWellFormed());
// => ["a","😀","\ud800"] 128512 56832 false "a�"
show(String.fromCharCode(72, 65641), String.fromCodePoint(0x1f600, 33), String.raw`a\n${1}b`, "a".concat(1, null));
// => "Hi" "😀!" "a\\n1b" "a1null"
show(String(Symbol("s")), typeof new String("x"), new String("xy").length, Object.keys(new String("xy")));
// => "Symbol(s)" "object" 2 ["0","1"]
console.log(failure(() => "a".repeat(-1)), failure(() => "ab".repeat(2 ** 30)), failure(() => "a".includes(/a/)));
// => RangeError RangeError TypeError
console.log(failure(() => "".trim.call(null)), failure(() => String.fromCodePoint(1.5)), failure(() => "".normalize("x")));
// => TypeError RangeError RangeError

console.log(encodeURIComponent("a b&é/😀"), encodeURI("/a b?q=é#x"), escape("é €+"), unescape("%E9%u20AC%zz"));
// => a%20b%26%C3%A9%2F%F0%9F%98%80 /a%20b?q=%C3%A9#x %E9%20%u20AC+ é€%zz
console.log(decodeURIComponent("%C3%A9%2F%f0%9f%98%80"), decodeURI("%2f%41")); // => é/😀 %2fA
console.log(["%", "%C3", "%C0%80", "%ED%A0%80", "%80"].map((bad) => failure(() => decodeURI(bad))).join());
// => URIError,URIError,URIError,URIError,URIError
console.log(failure(() => encodeURI("\ud800"))); // => URIError
