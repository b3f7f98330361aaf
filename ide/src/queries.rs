//! Diagnostics, hover and go to definition.

use ajs_frontend::base::diagnostic::{Diagnostic, has_errors};
use ajs_frontend::base::source::Span;
use ajs_frontend::lints;
use ajs_frontend::loader::Loaded;
use ajs_frontend::resolve::resolve;
use ajs_frontend::syntax::ast::StmtKind;
use serde_json::{Value, json};

use crate::documents::Documents;
use crate::members::{Members, description, signature};
use crate::protocol::{location, markdown, range};
use crate::types::type_of;

const ERROR: u8 = 1;
const WARNING: u8 = 2;

pub fn diagnostics(documents: &Documents<'_>, uri: &str) -> Option<Vec<Value>> {
    let loaded = documents.load(uri)?;
    let mut found = loaded.diagnostics.clone();
    if !has_errors(&found) {
        found.extend(lints::check(&loaded.program).1);
    }
    found.retain(|each| each.is_error() || each.primary.span.file == loaded.program.entry);
    Some(found.iter().map(|each| diagnostic(each, &loaded)).collect())
}

/// An error in another file shows at the top of this one.
fn diagnostic(diagnostic: &Diagnostic, Loaded { program, sources, .. }: &Loaded) -> Value {
    let Diagnostic { title, primary, secondary, hint, .. } = diagnostic;
    let (mut span, mut message) = (primary.span, title.clone());
    if span.file != program.entry {
        message = format!("{}: {message}", sources.describe(span));
        span = Span::new(program.entry, 0, 0);
    }
    if !primary.message.is_empty() {
        message = format!("{message}\n{}", primary.message);
    }
    if let Some(hint) = hint {
        message = format!("{message}\nhint: {hint}");
    }
    let related = secondary.iter().filter_map(|label| {
        Some(json!({"location": location(sources, label.span)?, "message": label.message}))
    });
    json!({
        "range": range(sources, span),
        "severity": if diagnostic.is_error() { ERROR } else { WARNING },
        "source": "ajsc",
        "message": message,
        "relatedInformation": related.collect::<Value>(),
    })
}

pub fn hover(documents: &Documents<'_>, uri: &str, offset: u32) -> Option<Value> {
    let loaded = documents.load(uri)?;
    let (names, _) = resolve(&loaded.program);
    let (span, code, row) = match names.variable_at(loaded.program.entry, offset) {
        Some((span, variable)) => {
            (span, format!("{} : {}", variable.name, type_of(variable, &names, &loaded)?), None)
        }
        None if let Some((name, row)) = names.built_in_at(loaded.program.entry, offset) => {
            (name.span, signature(&name.name, row), Some(row))
        }
        None => {
            let (object, name) = names.member_at(loaded.program.entry, offset)?;
            let members = Members::of(object, &names, &loaded)?;
            let row = members.find(&name.name)?;
            (name.span, members.signature(row), Some(row))
        }
    };
    let words = row.map_or(String::new(), |row| format!("\n\n{}", description(row)));
    let contents = markdown(&format!("```automatonjs\n{code}\n```{words}"));
    Some(json!({"contents": contents, "range": range(&loaded.sources, span)}))
}

pub fn definition(documents: &Documents<'_>, uri: &str, offset: u32) -> Option<Value> {
    let Loaded { program, sources, .. } = documents.load(uri)?;
    if let Some((_, variable)) = resolve(&program).0.variable_at(program.entry, offset) {
        return location(&sources, variable.span);
    }
    let file = program.file(program.entry)?;
    let named = match &file.body.iter().find(|statement| statement.span.touches(offset))?.kind {
        StmtKind::Import(import) => file.modules.get(&import.from.path),
        StmtKind::Include(name) => file.includes.iter().find(|&&included| {
            let stem = std::path::Path::new(&*name.path).file_stem();
            sources.file(included).path().file_stem() == stem
        }),
        _ => None,
    };
    location(&sources, Span::new(*named?, 0, 0))
}
