//! The optional parts of the runtime, which are linked only into programs that can reach them.
//!
//! A feature is an `extern "C" fn()` that registers its globals and hooks. The program calls it at
//! the start if one of its words is among the program's strings (where the names of globals and
//! properties are too), or if it uses one of its entries. Nothing else may refer to the feature's
//! code, so that the linker can drop it.

use crate::Entry;

pub struct Feature {
    pub symbol: &'static str,
    pub words: &'static [&'static str],
    pub entries: &'static [Entry],
}

/// A program with one of these among its strings can reach any global, so it gets every feature.
pub const EVERYTHING: &[&str] = &["globalThis"];

pub const FEATURES: &[Feature] = &[
    Feature { symbol: "ajs_link_console", words: &["console"], entries: &[] },
    Feature { symbol: "ajs_link_files", words: &["prompt", "readFile", "writeFile"], entries: &[] },
    Feature { symbol: "ajs_link_process", words: &["performance", "process"], entries: &[] },
    // Generators
    Feature { symbol: "ajs_link_generators", words: &[], entries: &[Entry::NewGenerator] },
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

    // JavaScript's other built-ins
    "Number", "String",

    // Sets and mappings

    // Automata
];
