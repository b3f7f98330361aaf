// The console's methods are linked however the program gets at them.
const {count} = console, alias = console;
count("taken");
alias.groupCollapsed("%s", "passed on");
console.log({[Symbol.for("nodejs.util.inspect.custom")]: () => "custom"});
// => taken: 1
// => passed on
// =>   custom
