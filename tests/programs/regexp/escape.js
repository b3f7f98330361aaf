console.log(RegExp.escape("1 + a_b.c/(d)-é\n\u2028\ud800😀"));
// => \x31\x20\+\x20a_b\.c\/\(d\)\x2dé\n\u2028\ud800😀
const every = String.fromCharCode(...Array(256).keys());
console.log(["", "u", "v"].map((flags) => new RegExp(`^${RegExp.escape(every)}[${RegExp.escape(every)}]$`, flags).test(every + "-")));
// => [ true, true, true ]
try { RegExp.escape(1); } catch (error) { console.log(error.name); }
// => TypeError
