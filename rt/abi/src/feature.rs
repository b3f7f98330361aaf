//! The optional parts of the runtime, which are linked only into programs that can reach them.
//!
//! A feature is an `extern "C" fn()` that registers its globals and hooks. The program calls it at
//! the start if one of its words is among the program's strings (where the names of globals and
//! properties are too), or if it uses one of its entries. Nothing else may refer to the feature's
//! code, so that the linker can drop it.

use crate::RuntimeCall;

pub struct Feature {
    pub symbol: &'static str,
    pub words: &'static [&'static str],
    pub entries: &'static [RuntimeCall],
}

/// A program with one of these among its strings can reach any global, so it gets every feature.
pub const EVERYTHING: &[&str] = &["globalThis"];

/// Methods that a program reaches by their names, by a computed key, or by reflection.
macro_rules! methods {
    ($symbol:literal: $($name:literal)*) => {
        Feature {
            symbol: $symbol,
            words: &[$($name,)* "Reflect", "__proto__", "getPrototypeOf", "prototype"],
            entries: &[RuntimeCall::GetElement, RuntimeCall::GetSuper, RuntimeCall::In],
        }
    };
}

/// The names that lead to automata, after some others.
macro_rules! with_automaton_words {
    ($($word:literal),*) => {
        &[
            $($word,)*
            "Automaton",
            "Transition",
            "epsilon",
            "automaton_code",
            "currentAutomaton",
            "get_automata",
            "get_automaton",
            "read_automaton",
        ]
    };
}

pub const FEATURES: &[Feature] = &[
    Feature { symbol: "ajs_link_console", words: &["console"], entries: &[] },
    Feature { symbol: "ajs_link_files", words: &["prompt", "readFile", "writeFile"], entries: &[] },
    Feature { symbol: "ajs_link_process", words: &["performance", "process"], entries: &[] },
    // JavaScript's built-ins
    methods! { "ajs_link_array_methods":
        "at" "copyWithin" "findLast" "findLastIndex" "flat" "flatMap" "includes" "indexOf"
        "lastIndexOf" "reduceRight" "reverse" "shift" "sort" "splice" "toLocaleString"
        "toReversed" "toSorted" "toSpliced" "unshift" "with"
    },
    methods! { "ajs_link_number_methods":
        "toExponential" "toFixed" "toLocaleString" "toPrecision"
    },
    methods! { "ajs_link_string_methods":
        "at" "codePointAt" "concat" "endsWith" "includes" "indexOf" "isWellFormed" "lastIndexOf"
        "match" "matchAll" "padEnd" "padStart" "repeat" "replace" "replaceAll" "search" "slice"
        "split" "startsWith" "substr" "substring" "toWellFormed" "trim" "trimEnd" "trimStart"
        "trimLeft" "trimRight"
    },
    Feature {
        symbol: "ajs_link_bigint",
        // An automaton counts in BigInts, and its file or any printed value may hold one.
        words: with_automaton_words!("BigInt", "BigInt64Array", "BigUint64Array", "getValue"),
        entries: &[RuntimeCall::BigIntLiteral],
    },
    Feature {
        symbol: "ajs_link_bigint_arrays",
        words: &["BigInt64Array", "BigUint64Array"],
        entries: &[],
    },
    Feature {
        symbol: "ajs_link_case",
        words: &["toLocaleLowerCase", "toLocaleUpperCase", "toLowerCase", "toUpperCase"],
        entries: &[],
    },
    Feature { symbol: "ajs_link_date", words: &["Date"], entries: &[] },
    Feature { symbol: "ajs_link_js_map", words: &["Map"], entries: &[] },
    Feature { symbol: "ajs_link_js_set", words: &["Set"], entries: &[] },
    Feature { symbol: "ajs_link_json", words: &["JSON"], entries: &[] },
    Feature { symbol: "ajs_link_math", words: &["Math"], entries: &[] },
    Feature {
        symbol: "ajs_link_normalization",
        words: &["localeCompare", "normalize"],
        entries: &[],
    },
    Feature { symbol: "ajs_link_reflect", words: &["Reflect"], entries: &[] },
    Feature {
        symbol: "ajs_link_regexp",
        words: &["RegExp", "match", "matchAll", "search"],
        entries: &[RuntimeCall::RegExpLiteral],
    },
    Feature { symbol: "ajs_link_structured_clone", words: &["structuredClone"], entries: &[] },
    Feature {
        symbol: "ajs_link_typed_arrays",
        words: &[
            "ArrayBuffer",
            "Int8Array",
            "Uint8Array",
            "Uint8ClampedArray",
            "Int16Array",
            "Uint16Array",
            "Int32Array",
            "Uint32Array",
            "Float32Array",
            "Float64Array",
            "BigInt64Array",
            "BigUint64Array",
        ],
        entries: &[],
    },
    Feature {
        symbol: "ajs_link_uri",
        words: &[
            "decodeURI",
            "decodeURIComponent",
            "encodeURI",
            "encodeURIComponent",
            "escape",
            "unescape",
        ],
        entries: &[],
    },
    Feature { symbol: "ajs_link_weak_collections", words: &["WeakMap", "WeakSet"], entries: &[] },
    // Sets and mappings
    Feature {
        symbol: "ajs_link_sets",
        words: &[
            "%Set",
            "MappingFunction",
            "Tuple",
            "contains",
            "cross",
            "getMappingFunction",
            "inter",
            "minus",
            "new_set",
            "powerset",
            "to_set",
            "union",
        ],
        entries: &[],
    },
    Feature { symbol: "ajs_link_peek", words: &["peek"], entries: &[] },
    // Automata
    Feature { symbol: "ajs_link_automaton", words: with_automaton_words!(), entries: &[] },
    Feature {
        symbol: "ajs_link_run",
        words: &["get_automata", "get_automaton", "run"],
        entries: &[],
    },
    // Generators
    Feature { symbol: "ajs_link_generators", words: &[], entries: &[RuntimeCall::NewGenerator] },
];

/// The names that the global object has. Any other undeclared name draws a warning.
#[rustfmt::skip]
pub const GLOBAL_NAMES: &[&str] = &[
    // JavaScript's core
    "undefined", "NaN", "Infinity", "globalThis", "Array", "Boolean", "Function", "Object", "Symbol",
    "Error", "AggregateError", "EvalError", "RangeError", "ReferenceError", "SyntaxError",
    "TypeError", "URIError",

    // The program's surroundings
    "alert", "console", "performance", "process", "prompt", "readFile", "writeFile",
    "structuredClone",

    // JavaScript's other built-ins
    "BigInt", "Date", "JSON", "Map", "Math", "Number", "Reflect", "RegExp", "Set", "String",
    "WeakMap", "WeakSet", "isFinite", "isNaN", "parseFloat", "parseInt", "decodeURI",
    "decodeURIComponent", "encodeURI", "encodeURIComponent", "escape", "unescape", "ArrayBuffer",
    "Int8Array", "Uint8Array", "Uint8ClampedArray", "Int16Array", "Uint16Array", "Int32Array",
    "Uint32Array", "Float32Array", "Float64Array", "BigInt64Array", "BigUint64Array",

    // Sets and mappings
    "Set", "MappingFunction", "Tuple", "contains", "cross", "getMappingFunction", "inter", "minus",
    "new_set", "powerset", "to_set", "union",

    // Automata
    "Automaton", "Transition", "automaton_code", "currentAutomaton", "epsilon", "get_automata",
    "get_automaton", "read_automaton", "run",
];
