//! Messages for editors and scripts. Their fields are listed in `docs/command-line.md`.

use ajs_frontend::base::diagnostic::{Diagnostic, Label};
use ajs_frontend::base::source::SourceMap;
use serde_json::{Value, json};

pub fn diagnostic(diagnostic: &Diagnostic, sources: &SourceMap) -> String {
    let mut object = label(&diagnostic.primary, sources);
    object["severity"] = if diagnostic.is_error() { "error" } else { "warning" }.into();
    object["message"] = diagnostic.title.as_str().into();
    object["hint"] = diagnostic.hint.as_deref().into();
    object["related"] = diagnostic.secondary.iter().map(|other| label(other, sources)).collect();
    object.to_string()
}

pub fn failure(title: &str, hint: Option<&str>) -> String {
    json!({"severity": "error", "message": title, "hint": hint, "related": []}).to_string()
}

fn label(Label { span, message }: &Label, sources: &SourceMap) -> Value {
    let file = sources.file(span.file);
    let (start, end) = (file.line_column(span.start), file.line_column(span.end));
    json!({
        "file": file.path().to_string_lossy(),
        "line": start.line,
        "column": start.column,
        "endLine": end.line,
        "endColumn": end.column,
        "label": Some(message).filter(|message| !message.is_empty()),
    })
}
