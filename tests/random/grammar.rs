//! What random programs are made of. In a template, `$word` stands for:
//!
//! | word | becomes |
//! | --- | --- |
//! | a kind, such as `number` | an expression of that kind |
//! | `set_KIND` | a variable that may be assigned |
//! | `let_KIND`, `const_KIND` | a new name, visible after the statement |
//! | `bind_KIND`, `fix_KIND` | a new name, assignable or not, visible in the rest of the template |
//! | `it` | the latest new name |
//! | `block`, `loop` | statements |
//! | `body`, `steps` | a function's or generator's statements, which stop when fuel runs out |
//! | `leaf` | nothing, but the rest of the template calls no function and so needs no fuel |
//!
//! An `@` becomes the program's seed, which makes a name its own.
//!
//! Programs end, and stay small: lists hold only primitives, and `+` never has two
//! strings of unbounded length.

pub struct Kind {
    pub name: &'static str,
    /// The kinds of the variables that are one of these.
    pub variables: &'static [&'static str],
    pub literals: &'static [&'static str],
    pub forms: &'static [&'static str],
    /// Only in AutomatonJS.
    pub typed_forms: &'static [&'static str],
}

const NONE: Kind = Kind { name: "", variables: &[], literals: &[], forms: &[], typed_forms: &[] };

#[rustfmt::skip]
pub const KINDS: &[Kind] = &[
    Kind { name: "turns", literals: &["0", "1", "2", "3", "3", "4", "4"], ..NONE },
    Kind { name: "field", literals: &["a", "a", "b", "b", "c", "d"], ..NONE },
    Kind { name: "arith", literals: &["-", "-", "*", "*", "%", "/"], ..NONE },
    Kind { name: "bitop", literals: &["&", "|", "^", "<<", ">>", ">>>"], ..NONE },
    Kind { name: "compare", literals: &["<", "<=", ">", ">=", "===", "!==", "==", "!="], ..NONE },
    Kind {
        name: "index",
        variables: &["index"],
        literals: &["0", "1", "2", "3", "5"],
        forms: &["($number & 7)", "($index + 1)"],
        ..NONE
    },
    Kind {
        name: "integer",
        variables: &["integer", "index"],
        literals: &[
            "0", "1", "2", "3", "7", "31", "32", "255", "(-1)", "(-2)", "(-7)", "48271", "65536",
            "2147483647", "2147483648", "(-2147483648)", "(-2147483649)", "4294967295", "4294967296",
            "33554432", "94906267", "1125899906842623", "1125899906842624", "(-1125899906842624)",
            "(-1125899906842625)", "9007199254740991", "(-9007199254740991)",
        ],
        forms: &["($operand $bitop $operand)", "(~$operand)", "$list.length", "$string.length"],
        ..NONE
    },
    Kind {
        name: "number",
        variables: &["number", "integer", "index"],
        literals: &[
            "$integer", "$integer", "$integer", "$integer", "$index", "$index", "$index", "$fraction",
        ],
        forms: &[
            "($number + $number)", "($number + $number)", "($number + $index)", "($number - $index)",
            "($operand $arith $operand)", "($operand $arith $operand)", "($number $arith $integer)",
            "($operand $bitop $operand)", "($number % 1000003)", "(-$operand)", "(+$operand)",
            "($number | 0)", "$integer", "($boolean ? $number : $number)", "($number || $number)",
            "($set_number++)", "(--$set_number)", "($set_number += $number)", "(2 ** ($number & 63))",
            "Math.floor($number / $integer)", "(($number / $index) | 0)", "Math.trunc($integer / 7)",
            "Math.floor($operand)", "Math.ceil($number)", "Math.trunc($number)", "Math.round($number)",
            "Math.abs($operand)", "Math.sqrt($number)", "Math.imul($operand, $number)",
            "Math.min($operand, $number)", "Math.max($number, $operand, $number)",
            "$string.charCodeAt($index)", "$list.indexOf($primitive)", "$list.push($primitive)",
            "$formula($number, $number)", "$formula($index, $integer)", "(+$array[$index])",
            "$list.slice(0, 4).reduce(($bind_number, $bind_primitive) => $leaf$number, $index)",
        ],
        typed_forms: &["$set.card()"],
    },
    Kind {
        name: "fraction",
        literals: &[
            "(-0)", "(-0)", "0.5", "(-0.5)", "1.5", "2.5", "0.1", "NaN", "Infinity", "(-Infinity)", "1e21",
            "5e-324", "9007199254740992", "9007199254740994", "(-9007199254740992)", "2147483647.5",
            "9223372036854775808",
        ],
        ..NONE
    },
    Kind {
        name: "operand",
        literals: &["$number"],
        forms: &["$number", "$number", "$number", "$number", "$number", "$primitive", "$primitive", "$object"],
        ..NONE
    },
    Kind {
        name: "string",
        variables: &["string"],
        literals: &["\"\"", "\"a\"", "\"b\"", "\"ab\"", "\"1\"", "\" 12 \"", "\"-0\"", "\"é\"", "\"λx\""],
        forms: &[
            "($string + $number)", "($index + $string)", "($string + \"b\")", "(typeof $value)",
            "`${$primitive}${$primitive}`.slice(0, 9)", "(\"\" + ($primitive + $primitive)).slice(-7)",
            "$string.charAt($index)", "String($primitive)", "($boolean ? $string : $string)",
            "$string.substring($index, $number)", "Object.keys($object).join(\"\")",
        ],
        ..NONE
    },
    Kind {
        name: "boolean",
        variables: &["boolean"],
        literals: &["true", "false"],
        forms: &[
            "($number $compare $number)", "($number $compare $integer)", "($index $compare $index)",
            "($primitive $compare $primitive)", "($string $compare $string)", "($value === $value)",
            "(!$value)", "($boolean && $boolean)", "($boolean || $boolean)", "($value == null)",
            "(typeof $value === \"number\")", "(typeof $primitive !== \"string\")",
            "($primitive === undefined)", "(\"$field\" in $object)", "($index in $list)",
            "($value instanceof $class)", "$list.includes($primitive)", "Object.is($number, $number)",
            "$list.some($bind_primitive => $leaf$boolean)", "$list.every($bind_primitive => $leaf$value)",
            "$map.has($primitive)",
        ],
        typed_forms: &[
            "($set contains $primitive)", "($index !belongsTo $set)", "($set subsetOf $set)",
            "($set == $set)", "$set.isEmpty()", "($list == $list)", "$set.has($string)",
        ],
    },
    Kind {
        name: "primitive",
        variables: &["primitive", "primitive", "number", "index"],
        literals: &["$number", "$number", "$number", "$index", "$string", "$boolean", "null", "undefined"],
        forms: &[
            "$number", "$number", "$number", "$string", "$boolean", "($primitive + $number)",
            "($index + $primitive)", "($value ? $primitive : $primitive)", "($primitive ?? $primitive)",
            "($primitive && $primitive)", "($primitive || $primitive)", "$list[$index]", "$list[$index]",
            "$list[$number]", "$list.pop()", "$string[$index]", "$object.$field", "$object.$field",
            "$object[\"$field\"]", "$value?.$field", "$array[$number]", "$function($primitive, $primitive)",
            "$function($number)", "$function($index, $index)", "$visitor($object, $list)",
            "$object.m?.($primitive)", "new $class($primitive).m($number)", "($set_primitive = $primitive)",
            "$function.call(null, $primitive, $number)", "$function(...$list.slice(0, 3))",
            "$point.$axis", "$record.$axis", "$point.length()", "$map.get($primitive)", "$list.find($bind_primitive => $leaf$boolean)",
        ],
        ..NONE
    },
    Kind {
        name: "value",
        variables: &["value", "primitive"],
        literals: &["$primitive"],
        forms: &["$primitive", "$primitive", "$boolean", "$list", "$object", "$function", "$point"],
        ..NONE
    },
    Kind {
        name: "list",
        variables: &["list"],
        literals: &["[]", "[1, 2, 3]", "[0.5, -0, 4]", "[1, , 3]", "new Array(4).fill(0)", "new Array(3)"],
        forms: &[
            "[$number, $number]", "[$primitive, $primitive, $primitive]", "$list.slice($index, 6)",
            "[...$list.slice(0, 3), $primitive]", "[$index, ...$list.slice(0, 2), ...$string.slice(0, 2)]",
            "new Array($index & 3)", "gather@($primitive, $number, $index)", "gather@()", "($boolean ? $list : $list)",
            "$list.slice(0, 5).map(($bind_primitive, $fix_index) => $leaf$primitive)",
            "$list.slice(0, 5).filter($bind_primitive => $leaf$boolean)",
        ],
        typed_forms: &["[$leaf$number | k in {1, ..., $turns}]", "$set.getSortedList().slice(0, 4)"],
    },
    Kind {
        name: "array",
        variables: &["array"],
        literals: &[
            "new Int32Array(4)", "new Uint8Array(6)", "new Float64Array(4)", "new Uint32Array(3)",
            "new Int8Array(3)", "new Float32Array(3)", "new Uint8ClampedArray(4)",
        ],
        ..NONE
    },
    Kind { name: "map", variables: &["map"], literals: &["new Map()"], ..NONE },
    Kind { name: "bag", variables: &["bag"], literals: &["new Set([1, \"a\"])"], ..NONE },
    Kind { name: "mapping", variables: &["mapping"], literals: &["getMappingFunction()"], ..NONE },
    Kind { name: "family", variables: &["family"], literals: &["({[0, 1]})"], ..NONE },
    Kind { name: "atom", literals: &["$index", "$index", "$index", "\"a\"", "\"b\"", "true", "(-0)", "$plain"], ..NONE },
    Kind {
        name: "key",
        literals: &["[$atom, $atom]", "[$atom, $atom]", "[$atom, , $atom]", "$list", "$record", "$point", "$atom"],
        forms: &["[$atom, $index, 1, 0, 1, 0, 1, $index, $atom]", "({x: $atom, y: [$atom]})", "[$set, $atom]", "$set"],
        ..NONE
    },
    // What may come between two uses of a key.
    Kind {
        name: "meanwhile",
        literals: &[
            "", "", "$step", "$step", "if (Array.isArray(key) && !Object.isFrozen(key)) key[0] = $index;",
            "$map.delete(key);", "$map.set($atom, $plain);", "$set_value = key;",
        ],
        ..NONE
    },
    Kind {
        name: "search",
        literals: &[
            "{ const key = $atom, map = $map; if (!map.has(key)) map.set(key, $plain); see(map.get(key)); }",
            "{ const key = $atom, map = $map; see(map.has(key)); $meanwhile see(map.get(key)); }",
            "{ const key = $atom, bag = $bag; if (!bag.has(key)) { $meanwhile bag.add(key); } see(bag.has(key)); }",
            "if (fuel-- % 9 === 0) hide($map).get = see;", "if (fuel-- % 9 === 0) hide($bag).has = see;",
        ],
        ..NONE
    },
    Kind {
        name: "lookup",
        literals: &[
            "{ const key = $key, f = $mapping; if (f !hasKey key) f(key, $plain); see(f(key)); }",
            "{ const key = $key, f = $mapping; see(f hasKey key); $meanwhile see(f.get(key)); }",
            "{ const key = $key, f = $mapping; if (!f.has(key)) { $meanwhile f.set(key, $plain); } $meanwhile }",
            "{ const key = [$atom, $index], f = $mapping; f(key, 1); $meanwhile see([...f.keys()].includes(key)); }",
            "$mapping([$atom, $atom], $plain);", "$mapping.delete([$index, $index]);", "see($mapping([$index, $index]));",
            "{ const f = $mapping; see([...f.keys()]); see([...f.keys()].pop() === [...f.keys()].pop()); }",
            "{ const key = $key, all = $family; if (all !contains key) { $meanwhile all.add(key); } see(all.card()); }",
            "{ const key = $set, all = $family; see(all contains key); key.add($index); see(all contains key); }",
            "{ const all = $set; see(all contains $atom); all.add($atom); see(all.has($atom)); }",
        ],
        ..NONE
    },
    Kind {
        name: "object",
        variables: &["object"],
        literals: &["({a: 1, b: 2})", "({b: 0.5, a: \"a\"})", "({c: 3})", "Object.create({a: 7})"],
        forms: &[
            "({a: $number, b: $primitive})", "({b: $primitive, c: $number, a: $number})",
            "new $class($primitive)", "new $class($number)", "({...$object, d: $primitive})",
            "({a: $number, valueOf() { $body return $number; }})", "($boolean ? $object : $object)",
            "({b: 1, m($bind_primitive) { $body return this.b; }})",
        ],
        ..NONE
    },
    Kind {
        name: "set",
        variables: &["set"],
        literals: &["emptySet", "({1, 2, 3})", "({\"a\", \"b\"})", "({0, ..., 70})"],
        forms: &[
            "({$index, $index})", "({$primitive, $number})", "({$string})", "($set union $set)",
            "($set inter $set)", "($set minus $set)", "($set symDiff $list)", "$set.copy()",
            "({$index, ..., $index})", "$set.filter($bind_primitive => $leaf$boolean)",
        ],
        ..NONE
    },
    Kind {
        name: "function",
        variables: &["function", "function", "function"],
        literals: &["(($bind_primitive, $bind_primitive) => $leaf$primitive)"],
        forms: &["($boolean ? $function : $function)", "(function ($bind_primitive) { $body return $primitive; })"],
        ..NONE
    },
    Kind {
        name: "formula",
        variables: &["formula"],
        literals: &["(($bind_number, $bind_number) => $leaf$number)"],
        ..NONE
    },
    Kind {
        name: "visitor",
        variables: &["visitor"],
        literals: &["(($bind_object, $bind_list) => $leaf$primitive)"],
        ..NONE
    },
    // Loops of these call nothing, and so are compiled in a way of their own.
    Kind {
        name: "plain",
        variables: &["number", "integer", "index", "primitive"],
        literals: &["$integer", "$index", "$list[$index]", "$list.length", "$object.$field"],
        forms: &[
            "$list[$index]", "$list[$plain & 3]", "$array[$index]", "($plain $arith $plain)", "(+$plain + $index)",
            "($plain $bitop $plain)", "($plain < $plain ? $plain : $index)", "$string.charCodeAt($index)",
            "($object - $plain)", "Math.floor($plain / 3)", "$point.$axis", "$point.$axis", "$record.x",
            "$point.length()", "($plain % 7)", "($index * $plain)",
        ],
        ..NONE
    },
    Kind {
        name: "step",
        literals: &[
            "$set_number += +$plain;", "$set_number = $plain $arith $plain;", "$list[$index] = $plain;",
            "$array[$index] = $plain;", "if ($plain $compare $plain) $set_primitive = $plain;",
            "$object.$field = $plain;", "$list[$list.length & 7] = $plain;", "$point.$axis = $plain;",
            "$point.x += +$point.y;", "$record.y = $plain;", "$point.next = $point;", "$set_point = $point;",
            "$set_number += +$point.plus($point).x;", "if (fuel-- % 5 === 0) { $upset }",
            "if ($list.length < 9) $list.push($plain);", "$set_primitive = $list.pop();",
            "{ const made = new Point@($plain, $plain), same = made; made.x = $plain; $set_primitive = +same.x + $plain; if ($plain > 2) throw same; }",
        ],
        ..NONE
    },
    // The instances of these classes, and these literals, keep their fields unless they are upset.
    Kind {
        name: "point",
        variables: &["point"],
        literals: &["new Point@($plain, $index)", "new Point@($index, 0.5)", "new Mark@($index)", "new Old@($index)"],
        forms: &[
            "new Point@($number, $number)", "$point.plus($point)", "$point.plus($point)", "($boolean ? $point : $point)",
            "($point.next ?? $point)", "new Mark@($primitive)", "new Heir@($number, $index)", "new Heir@($index)",
        ],
        ..NONE
    },
    Kind {
        name: "record",
        variables: &["record"],
        literals: &["({x: $plain, y: 1})", "({x: 2, y: $plain, z: 3})"],
        forms: &["$point", "({y: $number, x: $number})", "({...$record})", "($boolean ? $record : $record)"],
        ..NONE
    },
    Kind { name: "axis", literals: &["x", "x", "y", "y", "size"], ..NONE },
    Kind {
        name: "upset",
        literals: &[
            "hide($point).w = $index;", "delete hide($point).$axis;", "Object.freeze(hide($point));",
            "delete hide($record).y;", "Object.setPrototypeOf(hide($point), hide(Mark@.prototype));",
            "Object.create(hide($point)).x;", "hide(Point@.prototype).length = function () { return 7; };",
            "hide(Mark@.prototype).plus = function () { return this; };", "delete hide(Mark@.prototype).length;",
            "hide(Old@).prototype = hide(Point@.prototype);", "hide($point).length = () => 3;",
            "Object.defineProperty(hide($record), \"$axis\", {configurable: true, get: () => fuel, set(x) { see(x); }});",
            "Object.defineProperty(hide(Point@.prototype), \"$axis\", {configurable: true, get: () => 4, set(x) { see(x); }});",
            "hide($list).length = $index;", "hide($list)[$index] = $primitive;", "Object.freeze(hide($list));",
            "hide($list).push = see;", "hide($list)[5000] = 1;",
            "hide($list).keys = Array.prototype.values.bind([1, 0]);", "hide(upTo@.prototype).next = () => ({done: true});",
            "hide(upTo@.prototype).return = () => { see(7); return {}; };", "$set_list = $list;", "$set_point = $point;",
            "Object.setPrototypeOf(hide(Heir@), hide(Mark@));",
        ],
        ..NONE
    },
    Kind { name: "class", variables: &["class"], literals: &["Base"], ..NONE },
    Kind { name: "generator", variables: &["generator"], literals: &["count"], ..NONE },
];

/// The kinds whose use may run statements that a `leaf` must not.
pub const CALLS: &[&str] = &["$function", "$formula", "$visitor", "$generator"];

pub const PRELUDE: &str = r#""use strict";
let seen = [], fuel = 0;
function show(x) {
    if (typeof x === "function") return "function";
    if (x instanceof Error) return x.name;
    if (Array.isArray(x)) return "[" + x.slice(0, 8).map(show).join() + "]" + x.length;
    if (typeof x === "string") return "'" + x.slice(-20) + "'" + x.length;
    if (typeof x === "object" && x !== null) return "{" + Object.keys(x).join() + "}";
    return Object.is(x, -0) ? "-0" : String(x);
}
function see(x) { if (seen.length < 150) seen.push(show(x)); }
class Base { constructor(a) { this.a = a; } m(x) { return x; } }
function hide(x) { return Object.values({x})[0]; }
function* count(x) { yield 1; yield x; }
"#;

/// What each program has for itself, at the top level. `hide` keeps a value from speculation.
pub const CLASSES: &str = "
class Point@ {
    next = null;
    constructor(x, y) { this.x = x; this.y = y; }
    get size() { return +this.x + +this.y; }
    set size(size) { this.y = size; }
    plus(other) { return new Point@(+this.x + +other.x, this.y); }
    length() { return this.x * this.x; }
}
class Mark@ extends Point@ {
    constructor(z) { super(1, z); this.z = this.length(); this.last = z; }
    length() { return super.length() + (this.last ?? 2); }
}
class Heir@ extends Point@ { length() { return 1; } }
function gather@(first, ...others) { others.push(first); return others; }
function* upTo@(end) { try { for (let i = 0; i < end && i < 5; i++) yield i; } finally { see(end); } }
function Old@(x) { this.y = 0; this.x = x; }
Old@.prototype.plus = function (other) { return other; };
Old@.prototype.length = function () { return this.x; };
";

/// Each program starts with these, so that there is always a variable to assign.
pub const OPENING: &[&str] = &[
    "let $let_number = $integer;",
    "let $let_primitive = $primitive;",
    "let $let_list = $list;",
    "let $let_object = $object;",
    "let $let_point = $point;",
    "let $let_value = $primitive;",
    "const $const_map = $map;",
];

#[rustfmt::skip]
pub const SIMPLE_STATEMENTS: &[&str] = &[
    "see($number);", "see($number);", "see($primitive);", "see($boolean);", "see($value);", "see($list);",
    "let $let_number = $number;", "let $let_number = $index;", "const $const_integer = $integer;",
    "let $let_primitive = $primitive;", "let $let_primitive = $number;", "let $let_string = $string;",
    "let $let_boolean = $boolean;", "let $let_value = $value;", "const $const_list = $list;",
    "const $const_object = $object;", "const $const_array = $array;", "const $const_map = $map;",
    "let [$let_primitive, $let_primitive = $number] = $list;",
    "const {a: $const_primitive, b: $const_primitive} = $object;",
    "$set_number = $number;", "$set_number += $number;", "$set_number $arith= $operand;",
    "$set_number $bitop= $operand;", "$set_number++;", "$set_number *= $integer;",
    "$set_primitive = $primitive;", "$set_primitive += $number;", "$set_primitive--;",
    "[$set_primitive, $set_number] = [$primitive, $number];", "$set_string += $index;",
    "$set_boolean = $boolean;", "$set_value = $value;", "$set_list = $list;", "$set_object = $object;",
    "$set_function = $function;", "$list[$index] = $primitive;", "$list[$index] = $number;",
    "$list[$index]++;", "$list.push($number);", "$list.length = $index;", "$array[$index] = $operand;",
    "$array[$number] += $number;", "$object.$field = $primitive;", "$object.$field += $number;",
    "$object.$field++;", "delete $object.$field;", "$map.set($primitive, $primitive);",
    "$upset", "$step", "$step", "const $const_point = $point;", "const $const_record = $record;",
    "$map.delete($primitive);", "const $const_bag = $bag;", "$search", "$function($primitive, $number);",
    "const $const_formula = ($bind_number, $bind_number) => $leaf$number;",
    "let $let_function = ($bind_primitive, $bind_primitive) => $leaf$primitive;",
];

#[rustfmt::skip]
pub const COMPOUND_STATEMENTS: &[&str] = &[
    "if ($boolean) {$block}", "if ($value) {$block} else {$block}",
    "for (let $fix_index = 0; $it < $turns; $it++) {$loop}",
    "for (let $fix_index = 0; $it < $turns; $it++) {$loop}",
    "for (let $fix_index = 0; $it < 5; $it++) { $step $step $step }",
    "for (let $fix_index = 0; $it < $list.length && $it < 9; $it++) { $step $step }",
    "for (let $fix_index = 0; $it < 3; $it++) { $step for (let $fix_index = 0; $it < 3; $it++) { $step } }",
    "for (let $fix_index = 0; $it < 4; $it++) { const $fix_point = $point; $step $step $step }",
    "try { for (let $fix_index = 0; $it < 4; $it++) { $step $step } } catch (error) { see(error); see(error.x); }",
    "for (let $fix_index = 0; $it < 5; $it++) { $search $search }",
    "[1, 2, 3].forEach($fix_index => { $step $step });",
    "for (const held of $string.slice(0, 5)) { let $bind_string = held;$loop}",
    "for (let $fix_index = 4; $it > 0; $it -= 2) {$loop}",
    "for (let $fix_number = 2147483645; $it <= 2147483648; ++$it) {$loop}",
    "for (let $fix_number = 1125899906842622; $it <= 1125899906842625; $it++) {$loop}",
    "for (const held of $list) { let $bind_primitive = held; if (fuel-- < 0) break;$loop}",
    "for (const held of $generator($primitive)) { let $bind_primitive = held;$loop}",
    "for (const held of upTo@($index)) { let $bind_index = held; $step$loop}",
    "try { for (const held of upTo@(3)) { let $bind_index = held; $step $step } } catch (error) { see(error); }",
    "for (const [place, held] of $list.entries()) { let $bind_primitive = held; see(place); if (fuel-- < 0) break; $step }",
    "for (const place of $list.keys()) { let $bind_index = place; if (fuel-- < 0) break;$loop}",
    "for (const key in $object) see(key);",
    "while ($boolean && fuel-- > 290) {$loop}",
    "do {$loop} while (fuel-- % 3 > 0);",
    "switch ($primitive) { case 0: {$block} case 1: {$block} break; case \"a\": default: {$block} }",
    "try {$block if ($boolean) throw $primitive;$block} catch (error) { see(error);$block}",
    "try {$block} finally {$block}",
    "$list.forEach(($bind_primitive) => { $body });",
    "function $const_function($bind_primitive, $bind_primitive) { $body return $primitive; }",
    "function $const_function($bind_primitive, $bind_primitive = 1) {$leaf$block return $primitive; }",
    "function $const_visitor($bind_object, $bind_list) { $body return $primitive; }",
    "function $const_formula($bind_number, $bind_number) { if (fuel-- < 0) return 1;$block return $number; }",
    "function* $const_generator($bind_primitive) { $steps }",
    "class $const_class { constructor($bind_primitive) { this.b = $it; this.a = $leaf$index; } m(x) { return this.a - x; } }",
    "class $const_class extends $class { #p = 1; m($bind_primitive) { this.#p += super.m(2); $body return +this.#p; } }",
    "$class.prototype.m = function ($bind_primitive) { $body return $primitive; };",
    "Object.defineProperty($object, \"$field\", {configurable: true, set(x) {}, get() { $body return $primitive; }});",
];

#[rustfmt::skip]
pub const TYPED_STATEMENTS: &[&str] = &[
    "$let_number : Integer = $integer;", "$let_number : Integer = $index;", "$let_number : Number = $number;",
    "$let_boolean : Boolean = $boolean;", "$let_string : String = $string;", "$let_list : List = $list;",
    "$const_list : List of Integer = [$index, $integer];", "$const_list : List of Number = [$number];",
    "$let_set : Set = $set;", "let $let_set = $set;", "$const_set : Set of Integer = {$index};",
    "$set.add($primitive);", "$set.add($index);", "$set.remove($index);", "$set_set U= $set;",
    "$set_set minus= $set;", "$set_set inter= $set;", "see(String($set).slice(0, 40));",
    "$const_mapping : MappingFunction;", "const $const_family = $family;", "$lookup",
    "{ const $fix_mapping = $mapping, $fix_family = $family; foreach ($fix_index in {0, ..., 5}) { $lookup $lookup $lookup } }",
    "try { const $fix_mapping = $mapping; foreach ($fix_index in {0, ..., 3}) { $lookup $lookup } } catch (error) { see(error); }",
    "foreach ($fix_index in {1, ..., $turns}) {$loop}",
    "foreach (held in $set) { let $bind_primitive = held; if (fuel-- < 0) break;$loop}",
    "function $const_formula($bind_number : Integer, $bind_number : Number) : Integer {$leaf$block return $number; }",
];

/// What follows the declaration of one of these kinds, so that its code runs.
pub const FIRST_USES: &[(&str, &str)] = &[
    ("function", "see($it($number, $index)); see($it($primitive, $number));"),
    ("formula", "see($it($integer, $index)); see($it($number, $number));"),
    ("visitor", "see($it($object, $list));"),
    ("class", "see(new $it($number).m($index));"),
    ("generator", "see([...$it($number)]);"),
];

pub const IN_LOOP: &[&str] = &["if ($boolean) break;", "if ($boolean) continue;"];
pub const IN_FUNCTION: &[&str] = &["if ($boolean) return $number;"];
pub const IN_GENERATOR: &[&str] = &["yield $primitive;", "yield* [$number, $primitive];"];
