//! The properties of the built-in values, for spelling hints and for completion in editors.

use super::Known;

#[rustfmt::skip]
pub const SET: &[&str] = &[
    "add", "remove", "contains", "has", "card", "isEmpty", "empty", "copy", "getList",
    "getSortedList", "getItem", "forEach", "every", "some", "map", "filter", "plus", "powerset",
    "subsetOf", "union", "inter", "minus", "symDiff", "cross", "unionInPlace", "interInPlace",
    "minusInPlace", "setTypeConstraint", "push", "size", "delete", "clear", "values", "keys",
    "entries", "elementToString", "getValue",
];

#[rustfmt::skip]
pub const MAPPING: &[&str] = &[
    "hasKey", "getKey", "setKey", "removeKey", "get", "set", "has", "delete", "size", "keys",
    "values", "entries", "forEach", "clear",
];

#[rustfmt::skip]
pub const AUTOMATON: &[&str] = &[
    "addState", "removeState", "hasState", "getStates", "setStates", "setInitialState",
    "getInitialState", "addInitialState", "getInitialStates", "addFinalState", "setFinalState",
    "setNonFinalState", "toggleFinalState", "isFinalState", "getFinalStates", "getNonFinalStates",
    "setFinalStates", "addAcceptingState", "setAcceptingState", "setNonAcceptingState",
    "toggleAcceptingState", "isAcceptingState", "getAcceptingStates", "getNonAcceptingStates",
    "setAcceptingStates", "getAlphabet", "setAlphabet", "addAlphabet", "removeAlphabet",
    "addSymbol", "removeSymbol", "hasSymbol", "addTransition", "removeTransition", "hasTransition",
    "getTransitions", "getTransitionFunction", "getSuccessors", "getReachable", "acceptedWord",
    "accepts", "runSymbol", "runWord", "setCurrentState", "setCurrentStates", "addCurrentState",
    "addCurrentStates", "removeCurrentState", "removeCurrentStates", "getCurrentStates",
    "getLastTakenTransitions", "copy", "format", "write", "determinize", "minimize", "complete",
    "complement", "trim", "removeEpsilon", "reverse", "star", "concat", "normalize",
    "withOneInitialState", "inter", "union", "minus", "symDiff", "subsetOf", "contains",
    "isEquivalentTo", "isUniversal", "counterexample", "isEmpty", "isFinite", "isDeterministic",
    "isComplete", "shortestWord", "words", "countWords", "toRegex",
];

#[rustfmt::skip]
pub const LIST: &[&str] = &[
    "length", "at", "concat", "copyWithin", "entries", "every", "fill", "filter", "find",
    "findIndex", "findLast", "findLastIndex", "flat", "flatMap", "forEach", "includes", "indexOf",
    "join", "keys", "lastIndexOf", "map", "peek", "pop", "push", "reduce", "reduceRight", "reverse",
    "shift", "slice", "some", "sort", "splice", "toReversed", "toSorted", "toSpliced", "unshift",
    "values", "with",
];

/// What every object inherits.
#[rustfmt::skip]
pub const OBJECT: &[&str] = &[
    "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString",
    "toString", "valueOf",
];

pub fn of(known: Known) -> Option<&'static [&'static str]> {
    match known {
        Known::Set => Some(SET),
        Known::Mapping => Some(MAPPING),
        Known::Automaton => Some(AUTOMATON),
        Known::List => Some(LIST),
        _ => None,
    }
}

/// Our name for what other languages, or our other collections, call `word`.
pub(super) fn usual_word(known: Known, word: &str) -> Option<&'static str> {
    Some(match (known, word) {
        (Known::Set, "length" | "count" | "cardinality") => "card()",
        (Known::Set, "includes") => "contains",
        (Known::Set, "insert" | "append") => "add",
        (Known::Set, "intersection" | "intersect") => "inter",
        (Known::Set, "difference") => "minus",
        (Known::Set, "symmetricDifference") => "symDiff",
        (Known::Set, "isSubsetOf") => "subsetOf",
        (Known::Set, "toList" | "toArray") => "getList",
        (Known::List, "add" | "append") => "push",
        (Known::List, "card" | "size") => "length",
        (Known::List, "contains" | "has") => "includes",
        (Known::Mapping, "length" | "card") => "size",
        (Known::Automaton, "states") => "getStates()",
        (Known::Automaton, "alphabet") => "getAlphabet()",
        (Known::Automaton, "transitions") => "getTransitions()",
        _ => return None,
    })
}

/// A set's property whose name could as well be a key of an object that is used as a table.
pub(super) fn is_common_word(word: &str) -> bool {
    matches!(word, "size" | "keys" | "values" | "entries" | "map" | "filter" | "empty" | "copy")
}
