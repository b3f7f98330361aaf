//! Positions and addresses as the protocol writes them: from 0, in UTF-16 units, and as URIs.

use std::path::{Path, PathBuf};

use ajs_frontend::base::source::{SourceMap, Span};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// A document that is not a file gets a path that names none.
pub fn path_of(uri: &str) -> PathBuf {
    let Some((_, rest)) = uri.split_once(':').filter(|it| it.0.eq_ignore_ascii_case("file")) else {
        return uri.into();
    };
    // This machine is named by no authority, an empty one, or `localhost`.
    let path = match rest.strip_prefix("//").map(|it| it.split_at(it.find('/').unwrap_or(0))) {
        Some(("" | "localhost", path)) => path,
        _ => rest,
    };
    let path =
        if cfg!(windows) && !path.starts_with("//") { path.trim_start_matches('/') } else { path };
    percent_decode_str(path).decode_utf8_lossy().into_owned().into()
}

pub fn uri_of(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED))
}

/// A position past the end of its line is the line's end.
pub fn offset(text: &str, position: &Value) -> Option<u32> {
    let (line, character) = (position["line"].as_u64()?, position["character"].as_u64()?);
    let start: usize = text.split_inclusive('\n').take(line as usize).map(str::len).sum();
    let mut units = 0;
    let is_past = |c: char| {
        units += c.len_utf16() as u64;
        units > character || c == '\n'
    };
    Some(text[start..].find(is_past).map_or(text.len(), |length| start + length) as u32)
}

pub fn range(sources: &SourceMap, span: Span) -> Value {
    let file = sources.file(span.file);
    let position = |offset: u32| {
        let line = file.line_column(offset).line;
        let start = file.line_range(line).unwrap_or_default().start;
        let before = file.text().get(start..offset as usize).unwrap_or_default();
        json!({"line": line - 1, "character": before.encode_utf16().count()})
    };
    json!({"start": position(span.start), "end": position(span.end)})
}

/// `None` for the built-in library, which is in no file.
pub fn location(sources: &SourceMap, span: Span) -> Option<Value> {
    let path = std::path::absolute(sources.file(span.file).path()).ok()?;
    let is_built_in = sources.file(span.file).path().to_string_lossy().starts_with('<');
    (!is_built_in).then(|| json!({"uri": uri_of(&path), "range": range(sources, span)}))
}

pub fn markdown(text: &str) -> Value {
    json!({"kind": "markdown", "value": text})
}
