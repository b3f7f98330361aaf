//! Completion: members after a dot, and names anywhere else.

use std::collections::BTreeSet;

use ajs_abi::builtins::Owner;
use ajs_frontend::resolve::{VariableKind, builtin_properties, resolve};
use ajs_frontend::syntax::lexer::is_name_part;
use ajs_frontend::syntax::parser::set_operator_words;
use serde_json::{Value, json};

use super::documents::Documents;
use super::types::{owner_of, prototype, signature};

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
    let owners: Vec<_> = match receiver_owner(&mended, uri, receiver.len() as u32) {
        Some(owner) => vec![owner],
        None => builtin_properties::CLASSES.iter().filter_map(|it| prototype(it.0)).collect(),
    };
    let items = owners.iter().flat_map(|(owner, class)| {
        owner.members().map(move |row| {
            let kind = if row.callee().is_some() { METHOD } else { FIELD };
            let detail = format!("{class}.{}", signature(row.name, row));
            json!({"label": row.name, "kind": kind, "detail": detail})
        })
    });
    Some(items.collect())
}

/// What has the properties of the expression before the dot at `dot`.
fn receiver_owner(documents: &Documents, uri: &str, dot: u32) -> Option<(Owner, String)> {
    let loaded = documents.load(uri)?;
    let (names, _) = resolve(&loaded.program);
    let (object, _) = names.member_at(loaded.program.entry, dot + 1)?;
    owner_of(object, &names, &loaded)
}

fn names(documents: &Documents, uri: &str) -> Option<Value> {
    let loaded = documents.load(uri)?;
    let (resolution, _) = resolve(&loaded.program);
    let declared = resolution.variables.values().filter(|it| it.kind != VariableKind::Hidden);
    let variables: BTreeSet<&str> = declared
        .map(|variable| &*variable.name)
        .chain(Owner::Global.members().map(|row| row.name))
        .collect();
    let variables = variables.into_iter().filter(|name| name.chars().all(is_name_part));
    let keywords = set_operator_words().chain(["emptySet", "foreach", "include"]);
    let items = variables.map(|name| (name, VARIABLE)).chain(keywords.map(|word| (word, KEYWORD)));
    Some(items.map(|(label, kind)| json!({"label": label, "kind": kind})).collect())
}
