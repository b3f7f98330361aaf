//! Completion: members after a dot, and names anywhere else.

use std::collections::BTreeSet;

use ajs_abi::feature::GLOBAL_NAMES;
use ajs_frontend::resolve::{StaticType, VariableKind, builtin_properties, resolve};
use ajs_frontend::syntax::lexer::is_name_part;
use ajs_frontend::syntax::parser::set_operator_words;
use serde_json::{Value, json};

use super::documents::Documents;
use super::types::static_type_of;

const METHOD: u8 = 2;
const FIELD: u8 = 5;
const VARIABLE: u8 = 6;
const KEYWORD: u8 = 14;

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
    let known = receiver_type(&mended, uri, receiver.len() as u32);
    let classes = builtin_properties::CLASSES
        .into_iter()
        .filter(|it| known.is_none_or(|known| known == it.0));
    let items = classes.flat_map(|(known, class)| {
        builtin_properties::of(known).map(move |member| {
            let kind = if member.is_method() { METHOD } else { FIELD };
            let detail = format!("{class}.{}", member.signature);
            json!({"label": member.name(), "kind": kind, "detail": detail})
        })
    });
    Some(items.collect())
}

/// What the expression before the dot at `dot` gives.
fn receiver_type(documents: &Documents, uri: &str, dot: u32) -> Option<StaticType> {
    let loaded = documents.load(uri)?;
    let (names, _) = resolve(&loaded.program);
    let (object, _) = names.member_at(loaded.program.entry, dot + 1)?;
    static_type_of(object, &names, &loaded)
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
