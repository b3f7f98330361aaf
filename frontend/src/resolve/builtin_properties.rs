//! The properties of the built-in values, for lints and for editors.

use super::StaticType;
use crate::syntax::ast::TypeKind;

/// A property as a manual would list it: `name(parameters) : Result`.
#[derive(Clone, Copy)]
pub struct BuiltinProperty {
    pub signature: &'static str,
}

impl BuiltinProperty {
    pub fn name(self) -> &'static str {
        self.signature.split(['(', ' ']).next().unwrap_or_default()
    }

    pub fn is_method(self) -> bool {
        self.signature.contains('(')
    }

    /// What a call of the method gives, or else what the property holds.
    pub fn result(self) -> Option<StaticType> {
        StaticType::of_kind(&TypeKind::built_in(self.signature.split_once(" : ")?.1)?)
    }
}

/// The values whose properties are listed, with the names of their classes.
pub const CLASSES: [(StaticType, &str); 4] = [
    (StaticType::Set, "Set"),
    (StaticType::Automaton, "Automaton"),
    (StaticType::List, "List"),
    (StaticType::Mapping, "MappingFunction"),
];

#[rustfmt::skip]
const SET: &[&str] = &[
    "add(x)", "remove(x)", "contains(x) : Boolean", "has(x) : Boolean", "card() : Integer",
    "isEmpty() : Boolean", "empty()", "copy() : Set", "getList() : List", "getSortedList() : List",
    "getItem()", "forEach(f)", "every(test) : Boolean", "some(test) : Boolean", "map(f) : Set",
    "filter(test) : Set", "plus(other) : Set", "powerset() : Set", "subsetOf(other) : Boolean",
    "union(other) : Set", "inter(other) : Set", "minus(other) : Set", "symDiff(other) : Set",
    "cross(other) : Set", "unionInPlace(other)", "interInPlace(other)", "minusInPlace(other)",
    "setTypeConstraint(type)", "push(x)", "size : Integer", "delete(x) : Boolean", "clear()",
    "values()", "keys()", "entries()", "elementToString(x, words?) : String",
    "getValue(text, words?)", "toJSON() : List",
];

#[rustfmt::skip]
const MAPPING: &[&str] = &[
    "hasKey(key) : Boolean", "getKey(key)", "setKey(key, value)", "removeKey(key)", "get(key)",
    "set(key, value)", "has(key) : Boolean", "delete(key) : Boolean", "size : Integer", "keys()",
    "values()", "entries()", "forEach(f)", "clear()",
];

#[rustfmt::skip]
const AUTOMATON: &[&str] = &[
    "addState(q, isFinal?)", "removeState(q)", "hasState(q) : Boolean", "getStates() : Set",
    "setStates(states)", "setInitialState(q)", "getInitialState()", "addInitialState(q)",
    "getInitialStates() : Set", "addFinalState(q)", "setFinalState(q)", "setNonFinalState(q)",
    "toggleFinalState(q)", "isFinalState(q) : Boolean", "getFinalStates() : Set",
    "getNonFinalStates() : Set", "setFinalStates(states)", "addAcceptingState(q)",
    "setAcceptingState(q)", "setNonAcceptingState(q)", "toggleAcceptingState(q)",
    "isAcceptingState(q) : Boolean", "getAcceptingStates() : Set", "getNonAcceptingStates() : Set",
    "setAcceptingStates(states)", "getAlphabet() : Set", "setAlphabet(symbols)",
    "addAlphabet(symbols)", "removeAlphabet(symbols)", "addSymbol(a)", "removeSymbol(a)",
    "hasSymbol(a) : Boolean", "addTransition(p, a, q)", "removeTransition(p, a, q)",
    "hasTransition(p, a, q) : Boolean", "getTransitions() : Set",
    "getTransitionFunction(deterministic?) : Function", "getSuccessors(q, a?) : Set",
    "getReachable(q?) : Set", "acceptedWord(word) : Boolean", "accepts(word) : Boolean",
    "runSymbol(a)", "runWord(word)", "setCurrentState(q)", "setCurrentStates(states)",
    "addCurrentState(q)", "addCurrentStates(states)", "removeCurrentState(q)",
    "removeCurrentStates(states)", "getCurrentStates() : Set", "getLastTakenTransitions() : Set",
    "copy() : Automaton", "format(name) : String", "write(path)", "determinize() : Automaton",
    "minimize() : Automaton", "complete(alphabet?) : Automaton",
    "complement(alphabet?) : Automaton", "trim() : Automaton", "removeEpsilon() : Automaton",
    "reverse() : Automaton", "star() : Automaton", "concat(B) : Automaton",
    "normalize() : Automaton", "withOneInitialState() : Automaton", "inter(B) : Automaton",
    "union(B) : Automaton", "minus(B) : Automaton", "symDiff(B) : Automaton",
    "subsetOf(B) : Boolean", "contains(word) : Boolean", "isEquivalentTo(B) : Boolean",
    "isUniversal() : Boolean", "counterexample(B) : List | null", "isEmpty() : Boolean",
    "isFinite() : Boolean", "isDeterministic() : Boolean", "isComplete() : Boolean",
    "shortestWord() : List | null", "words()", "countWords(length) : BigInt", "toRegex() : String",
    "unionInPlace(B)", "interInPlace(B)", "minusInPlace(B)",
];

#[rustfmt::skip]
const LIST: &[&str] = &[
    "length : Integer", "at(index)", "concat(other) : List", "copyWithin(to, start, end?) : List",
    "entries()", "every(test) : Boolean", "fill(value, start?, end?) : List", "filter(test) : List",
    "find(test)", "findIndex(test) : Integer", "findLast(test)", "findLastIndex(test) : Integer",
    "flat(depth?) : List", "flatMap(f) : List", "forEach(f)", "includes(x) : Boolean",
    "indexOf(x) : Integer", "join(separator?) : String", "keys()", "lastIndexOf(x) : Integer",
    "map(f) : List", "peek()", "pop()", "push(x) : Integer", "reduce(f, first?)",
    "reduceRight(f, first?)", "reverse() : List", "shift()", "slice(start?, end?) : List",
    "some(test) : Boolean", "sort(compare?) : List", "splice(start, count?, ...added) : List",
    "toReversed() : List", "toSorted(compare?) : List", "toSpliced(start, count?, ...added) : List",
    "unshift(x) : Integer", "values()", "with(index, value) : List",
];

/// What every object inherits.
#[rustfmt::skip]
pub(crate) const OBJECT: &[&str] = &[
    "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString",
    "toString", "valueOf",
];

/// Empty for a value that is not one of [`CLASSES`].
pub fn of(known: StaticType) -> impl Iterator<Item = BuiltinProperty> {
    let signatures = match known {
        StaticType::Set => SET,
        StaticType::Mapping => MAPPING,
        StaticType::Automaton => AUTOMATON,
        StaticType::List => LIST,
        _ => &[],
    };
    signatures.iter().map(|signature| BuiltinProperty { signature })
}

pub fn find(known: StaticType, name: &str) -> Option<BuiltinProperty> {
    of(known).find(|property| property.name() == name)
}

/// Our name for what other languages, or our other collections, call `word`.
pub(crate) fn usual_word(known: StaticType, word: &str) -> Option<&'static str> {
    Some(match (known, word) {
        (StaticType::Set, "length" | "count" | "cardinality") => "card()",
        (StaticType::Set, "includes") => "contains",
        (StaticType::Set, "insert" | "append") => "add",
        (StaticType::Set, "intersection" | "intersect") => "inter",
        (StaticType::Set, "difference") => "minus",
        (StaticType::Set, "symmetricDifference") => "symDiff",
        (StaticType::Set, "isSubsetOf") => "subsetOf",
        (StaticType::Set, "toList" | "toArray") => "getList",
        (StaticType::List, "add" | "append") => "push",
        (StaticType::List, "card" | "size") => "length",
        (StaticType::List, "contains" | "has") => "includes",
        (StaticType::Mapping, "length" | "card") => "size",
        (StaticType::Automaton, "states") => "getStates()",
        (StaticType::Automaton, "alphabet") => "getAlphabet()",
        (StaticType::Automaton, "transitions") => "getTransitions()",
        (StaticType::Automaton, "initial" | "initialState" | "start") => "getInitialState()",
        (StaticType::Automaton, "finals" | "finalStates") => "getFinalStates()",
        (StaticType::Automaton, "delta") => "getTransitionFunction()",
        (StaticType::Automaton, "size" | "card") => "getStates().card()",
        (StaticType::Automaton, "intersection" | "intersect" | "product") => "inter",
        (StaticType::Automaton, "difference") => "minus",
        (StaticType::Automaton, "mirror") => "reverse",
        (StaticType::Automaton, "toDFA") => "determinize",
        (StaticType::Automaton, "equals" | "equivalent") => "isEquivalentTo",
        (StaticType::Automaton, "save") => "write",
        _ => return None,
    })
}

/// A set's property whose name could as well be a key of an object that is used as a table.
pub(crate) fn is_common_word(word: &str) -> bool {
    matches!(word, "size" | "keys" | "values" | "entries" | "map" | "filter" | "empty" | "copy")
}
