//! Completion: members after a dot, and names anywhere else.

use std::collections::BTreeSet;

use ajs_abi::builtins::{Builtin, Owner};
use ajs_frontend::resolve::{Variable, VariableKind, builtin_properties, resolve};
use ajs_frontend::syntax::ast::FileKind;
use ajs_frontend::syntax::lexer::is_name_part;
use ajs_frontend::syntax::parser::set_operator_words;
use serde_json::{Value, json};

use crate::documents::Documents;
use crate::members::{Members, description, signature};
use crate::protocol::markdown;

const METHOD: u8 = 2;
const FIELD: u8 = 5;
const VARIABLE: u8 = 6;
const KEYWORD: u8 = 14;

pub fn complete(documents: &Documents<'_>, uri: &str, offset: u32) -> Option<Value> {
    let (before, after) = documents.text(uri)?.split_at_checked(offset as usize)?;
    let (before, after) =
        (before.trim_end_matches(is_name_part), after.trim_start_matches(is_name_part));
    // The text as it stands has a word half typed; this one is more likely to compile.
    let mut mended = documents.clone();
    let Some(receiver) = before.strip_suffix('.').filter(|rest| !rest.ends_with('.')) else {
        mended.set(uri, &format!("{before}undefined{after}"));
        return names(&mended, uri);
    };
    let line = before.rsplit('\n').next().unwrap_or(before);
    let known = ["", &closing_brackets(line)].into_iter().find_map(|closers| {
        mended.set(uri, &format!("{before}valueOf{closers}{after}"));
        members_before(&mended, uri, receiver.len() as u32)
    });
    let candidates: Vec<_> = match known {
        Some(members) => vec![members],
        None => {
            builtin_properties::CLASSES.iter().filter_map(|it| Members::of_type(it.0)).collect()
        }
    };
    let items = candidates.iter().flat_map(|members| {
        let rows = members.all().map(|row| {
            let kind = if row.callee().is_some() { METHOD } else { FIELD };
            built_in(row.name, kind, members.signature(row), row)
        });
        rows.chain(members.constructible().map(|_| plain("prototype", FIELD)))
    });
    Some(items.collect())
}

/// What would close the brackets that the text leaves open.
fn closing_brackets(text: &str) -> String {
    let mut closers = Vec::new();
    for character in text.chars() {
        match character {
            '(' => closers.push(')'),
            '[' => closers.push(']'),
            '{' => closers.push('}'),
            ')' | ']' | '}' => drop(closers.pop()),
            _ => {}
        }
    }
    closers.into_iter().rev().collect()
}

fn plain(label: &str, kind: u8) -> Value {
    json!({"label": label, "kind": kind})
}

fn built_in(label: &str, kind: u8, detail: String, row: &'static Builtin) -> Value {
    let documentation = markdown(description(row));
    json!({"label": label, "kind": kind, "detail": detail, "documentation": documentation})
}

/// The properties of the expression before the dot at `dot`.
fn members_before(documents: &Documents<'_>, uri: &str, dot: u32) -> Option<Members> {
    let loaded = documents.load(uri)?;
    let (names, _) = resolve(&loaded.program);
    let (object, _) = names.member_at(loaded.program.entry, dot + 1)?;
    Members::of(object, &names, &loaded)
}

fn names(documents: &Documents<'_>, uri: &str) -> Option<Value> {
    let loaded = documents.load(uri)?;
    let dialect = loaded.program.file(loaded.program.entry)?.dialect;
    let (resolution, _) = resolve(&loaded.program);
    let is_in_node_module = |variable: &Variable| {
        let file = loaded.program.file(variable.span.file);
        file.is_some_and(|file| file.is_built_in && file.kind != FileKind::Included)
    };
    let variables = resolution.variables.values();
    let declared: BTreeSet<&str> = variables
        .filter(|it| it.kind != VariableKind::Hidden && !is_in_node_module(it))
        .map(|variable| &*variable.name)
        .collect();
    let globals = Owner::Global.members().map(|row| row.name);
    let all: BTreeSet<&str> = globals.chain(declared.iter().copied()).collect();
    let variables = all.into_iter().filter(|name| name.chars().all(is_name_part)).map(|name| {
        let row = Owner::Global.find(builtin_properties::global_name(name, dialect));
        match row.filter(|_| !declared.contains(name)) {
            Some(row) => built_in(name, VARIABLE, signature(name, row), row),
            None => plain(name, VARIABLE),
        }
    });
    let keywords = set_operator_words().chain(["emptySet", "foreach", "include"]);
    Some(variables.chain(keywords.map(|word| plain(word, KEYWORD))).collect())
}
