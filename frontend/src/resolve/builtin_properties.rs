//! The properties of the built-in values, for lints and for editors.

use ajs_abi::builtins::{Builtin, Class, Owner, Type};

use super::StaticType;
use crate::syntax::ast::{Dialect, File};

/// The values whose properties the lints know, with the names of their types.
pub const CLASSES: [(StaticType, &str); 4] = [
    (StaticType::Set, "Set"),
    (StaticType::Automaton, "Automaton"),
    (StaticType::List, "List"),
    (StaticType::Mapping, "MappingFunction"),
];

pub fn prototype_of(known: StaticType) -> Option<Owner> {
    Some(Owner::Prototype(match known {
        StaticType::Set => Class::Set,
        StaticType::Mapping => Class::Mapping,
        StaticType::Automaton => Class::Automaton,
        StaticType::List => Class::Array,
        StaticType::String => Class::String,
        StaticType::Number => Class::Number,
        StaticType::BigInt => Class::BigInt,
        StaticType::Function => Class::Function,
        _ => return None,
    }))
}

/// The name by which the runtime knows a global. `Set` is a set of values in AutomatonJS, and
/// JavaScript's own in a `.js` file, which also has Node's name for the global object.
pub fn global_name(name: &str, dialect: Dialect) -> &str {
    match (name, dialect) {
        ("Set", Dialect::AutomatonJs) => "%Set",
        ("global", Dialect::JavaScript) => "globalThis",
        _ => name,
    }
}

/// The same for a name in a file. Only a built-in one can name a hidden global: `$files` is `%files`.
pub fn global_name_in<'a>(name: &'a str, file: &File) -> &'a str {
    let hidden = name.strip_prefix('$').filter(|_| file.is_built_in);
    let row = hidden.and_then(|name| Owner::Global.find(&format!("%{name}")));
    row.map_or_else(|| global_name(name, file.dialect), |row| row.name)
}

/// Whether every object has this property.
pub fn is_inherited(name: &str) -> bool {
    name == "constructor" || Owner::Prototype(Class::Object).find(name).is_some()
}

fn listed(known: StaticType) -> Option<Owner> {
    prototype_of(known).filter(|_| CLASSES.iter().any(|class| class.0 == known))
}

/// Empty for a value that is not one of [`CLASSES`].
pub fn names(known: StaticType) -> impl Iterator<Item = &'static str> {
    let names = listed(known).into_iter().flat_map(Owner::members).map(|row| row.name);
    names.filter(|name| !is_inherited(name))
}

pub fn find(known: StaticType, name: &str) -> Option<&'static Builtin> {
    listed(known)?.find(name).filter(|_| !is_inherited(name))
}

/// What a call of the method gives, or else what the property holds.
pub fn result(row: &Builtin) -> Option<StaticType> {
    Some(match row.plain_result() {
        _ if row.may_give_null => return None,
        Type::Integer | Type::Float | Type::Number | Type::Widest => StaticType::Number,
        Type::Boolean => StaticType::Boolean,
        Type::String => StaticType::String,
        Type::List => StaticType::List,
        Type::Set => StaticType::Set,
        Type::Automaton => StaticType::Automaton,
        Type::Mapping => StaticType::Mapping,
        _ => return None,
    })
}

/// Our name for what other languages, or our other collections, call `word`.
pub(crate) fn usual_word(known: StaticType, word: &str) -> Option<&'static str> {
    Some(match (known, word) {
        (StaticType::Set, "length" | "count" | "cardinality") => "card()",
        (StaticType::Set, "includes") => "contains",
        (StaticType::Set, "insert" | "append") => "add",
        (StaticType::Set, "intersect") => "inter",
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
