//! Completion: members after a dot, and names anywhere else.

use std::collections::BTreeSet;

use ajs_abi::feature::GLOBAL_NAMES;
use ajs_frontend::ast::TypeKind;
use ajs_frontend::lexer::is_name_part;
use ajs_frontend::parser::set_operator_words;
use ajs_frontend::resolve::{VariableKind, members, resolve};
use serde_json::{Value, json};

use super::documents::Documents;
use super::queries::type_of;

const METHOD: u8 = 2;
const VARIABLE: u8 = 6;
const KEYWORD: u8 = 14;

const MEMBERS: [(&str, &[&str]); 4] = [
    ("Set", members::SET),
    ("Automaton", members::AUTOMATON),
    ("List", members::LIST),
    ("MappingFunction", members::MAPPING),
];

pub fn complete(documents: &Documents, uri: &str, offset: u32) -> Option<Value> {
    let (before, after) = documents.text(uri)?.split_at_checked(offset as usize)?;
    let (before, after) =
        (before.trim_end_matches(is_name_part), after.trim_start_matches(is_name_part));
    // The text as it stands has a word half typed; this one is more likely to compile.
    let mut mended = documents.clone();
    let Some(receiver) = before.strip_suffix('.').filter(|rest| !rest.ends_with('.')) else {
        mended.set(uri, &format!("{before}undefined{after}"));
        return names(&mended, uri);
    };
    mended.set(uri, &format!("{before}valueOf{after}"));
    let ty = receiver_type(&mended, uri, receiver).unwrap_or_default();
    let first_word = ty.split(' ').next().unwrap_or_default();
    let known = match TypeKind::built_in(first_word) {
        Some(TypeKind::Set(_)) => &MEMBERS[0..1],
        Some(TypeKind::Automaton) => &MEMBERS[1..2],
        Some(TypeKind::List(_)) => &MEMBERS[2..3],
        Some(TypeKind::MappingFunction) => &MEMBERS[3..],
        Some(TypeKind::Integer | TypeKind::Number | TypeKind::Boolean | TypeKind::String) => &[],
        _ => &MEMBERS,
    };
    let items = known.iter().flat_map(|(ty, names)| {
        names.iter().map(move |name| json!({"label": name, "kind": METHOD, "detail": ty}))
    });
    Some(items.collect())
}

/// The type of the variable that `before` ends with.
fn receiver_type(documents: &Documents, uri: &str, before: &str) -> Option<String> {
    let loaded = documents.load(uri)?;
    let (names, _) = resolve(&loaded.program);
    let (_, variable) = names.variable_at(loaded.program.entry, before.len() as u32)?;
    type_of(variable, &loaded)
}

fn names(documents: &Documents, uri: &str) -> Option<Value> {
    let loaded = documents.load(uri)?;
    let (resolution, _) = resolve(&loaded.program);
    let declared = resolution.variables.values().filter(|it| it.kind != VariableKind::Hidden);
    let variables: BTreeSet<&str> =
        declared.map(|variable| &*variable.name).chain(GLOBAL_NAMES.iter().copied()).collect();
    let variables = variables.into_iter().filter(|name| name.chars().all(is_name_part));
    let keywords = set_operator_words().chain(["emptySet", "foreach", "include"]);
    let items = variables.map(|name| (name, VARIABLE)).chain(keywords.map(|word| (word, KEYWORD)));
    Some(items.map(|(label, kind)| json!({"label": label, "kind": kind})).collect())
}
