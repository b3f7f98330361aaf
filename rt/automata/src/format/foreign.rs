//! Naming the format of a file that none of our readers could read.

use super::warning::line_at;
use super::{att, json};
use crate::util::Error;

const READ: &str = "the formats that are read are text, mata, jff, json and att";
const UNPACK: &str = "unpack it first";

/// A file's first bytes, what it is, and what to do.
const SIGNATURES: [(&[u8], &str, &str); 13] = [
    (b"\x1f\x8b", "a gzip file", "unpack it first, or if foma saved it, use its `write att`"),
    (b"BZh9", "a bzip2 file", UNPACK),
    (b"\xfd7zXZ", "an xz file", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard file", UNPACK),
    (b"PK\x03\x04", "a ZIP archive", UNPACK),
    (b"\xd6\xfd\xb2\x7e", "a binary OpenFst file", "`fstprint` makes AT&T text of it"),
    (b"HFST\0", "a binary HFST file", "`hfst-fst2txt` makes AT&T text of it"),
    (b"\xac\xed\0\x05", "a serialized Java object", READ),
    (b"\x7fELF", "an ELF program", READ),
    (b"\x89PNG", "a PNG picture", READ),
    (b"\xff\xd8\xff", "a JPEG picture", READ),
    (b"GIF8", "a GIF picture", READ),
    (b"%PDF-", "a PDF document", READ),
];

pub(super) fn binary(bytes: &[u8]) -> Option<Error> {
    let (_, name, advice) = SIGNATURES.iter().find(|row| bytes.starts_with(row.0))?;
    Some(Error::malformed(1, format!("this is {name}; {advice}")))
}

pub(super) fn text(text: &str) -> Option<Error> {
    let body = after_comments(text);
    let at = |part: &str, name: &str, fault: &str| {
        let line = line_at(text, text.len() - part.len());
        Some(Error::malformed(line, format!("this is {name}{fault}")))
    };
    if let Some(name) = format_of(body) {
        return at(body, name, &[", which is not read; ", READ].concat());
    }
    if let Some((fenced, inside)) = fence(text) {
        let inside = after_comments(inside);
        let name = format_of(inside).or_else(|| uncommented(inside)).unwrap_or("text");
        return at(fenced, name, " in a Markdown fence; keep only what is inside");
    }
    let start = text.trim_start();
    if let Some(inside) = start.strip_prefix('{').map(str::trim_start)
        && after_comments(inside).len() < inside.len()
        && after_comments(inside).starts_with('"')
    {
        return at(inside, "JSON", " with a comment, which it cannot have");
    }
    let name = uncommented(body).filter(|_| body.len() < start.len())?;
    at(start, name, " after a comment, which it cannot have; remove the comment")
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let marks = [("/*", "*/"), ("//", "\n"), ("#", "\n"), ("%", "\n")];
        match marks.iter().find_map(|(open, close)| text.strip_prefix(open)?.split_once(close)) {
            Some((_, rest)) => text = rest,
            None => return text,
        }
    }
}

/// The text from the line that opens a fence on, and what is inside the fence.
fn fence(text: &str) -> Option<(&str, &str)> {
    let is_fence = |line: &&str| line.starts_with("```") || line.starts_with("~~~");
    let mut fences = text.lines().map(str::trim_start).filter(is_fence);
    let (open, close) = fences.next().zip(fences.next())?;
    let [start, end] = [open, close].map(|line| line.as_ptr().addr() - text.as_ptr().addr());
    Some((&text[start..], &text[start + open.len()..end]))
}

/// Those of our formats that have no comments, and show plainly what they are.
fn uncommented(text: &str) -> Option<&'static str> {
    json::is_json(text).then_some("JSON").or_else(|| att::is_att(text).then_some("AT&T text"))
}

fn format_of(text: &str) -> Option<&'static str> {
    let lines: Vec<&str> =
        text.lines().map(str::trim).filter(|it| !it.is_empty()).take(200).collect();
    let first = *lines.first()?;
    let (word, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
    let opens = |mark| rest.trim_start().starts_with(mark);
    let has_line = |start| lines.iter().any(|line| line.starts_with(start));
    let has_tag = |tag| first.starts_with('<') && lines.iter().any(|line| line.contains(tag));
    let is_graph = ["digraph", "strict"].iter().any(|it| it.eq_ignore_ascii_case(word))
        || word == "graph" && first.contains('{');
    Some(match word {
        _ if is_graph
            && rest.split_once('{').is_some_and(|(name, _)| name.trim().lines().count() < 2) =>
        {
            "Graphviz's DOT"
        }
        "HOA" if opens(":") => "the HOA format of ω-automata",
        "des" if opens("(") => "Aldebaran's AUT format",
        "Ops" | "Automaton" if has_line("Final States") => "the Timbuk format",
        "never" if opens("{") => "a Spin never claim",
        "network" if opens("(") => "foma's Prolog format",
        "stateDiagram" => "a Mermaid diagram",
        _ if has_tag("<structure type=") || has_tag("<structure mode=") => "a JFLAP 8 file",
        _ if has_tag("<svg") => "an SVG picture",
        _ if has_tag("<graphml") => "GraphML",
        _ if has_tag("<scxml") => "SCXML",
        _ if has_line("\\begin{tikzpicture}") => "a TikZ picture",
        _ if has_line("(START) |-") => "Grail's format",
        _ if is_walnut(&lines) => "Walnut's format",
        _ if is_ba(text) => "the BA format of RABIT",
        _ => return None,
    })
}

/// Number systems or sets of digits, then `state output`, then `digits -> state`.
fn is_walnut(lines: &[&str]) -> bool {
    let is_state = |line: &str| {
        line.split_whitespace().map(|word| word.parse::<i64>().is_ok()).eq([true, true])
    };
    let [alphabet, state, rest @ ..] = lines else { return false };
    let has_system = alphabet.contains("msd_") || alphabet.contains("lsd_");
    let has_arrow = rest.iter().any(|line| line.contains("->"));
    is_state(state) && (has_system || alphabet.starts_with('{') && has_arrow)
}

/// Initial states, then with no blank line between, `symbol,from->to`.
fn is_ba(text: &str) -> bool {
    let is_transition = |line: &str| {
        let start = line.split_once("->").and_then(|(start, _)| start.split_once(','));
        let is_plain = |symbol: &str| !symbol.trim().contains([' ', '"', '{', '(', '<', '=']);
        start.is_some_and(|(symbol, _)| is_plain(symbol) || line.contains("]->["))
    };
    let is_state =
        |line: &str| line.starts_with('[') || !line.is_empty() && !line.contains([' ', '@', '<']);
    let mut lines = text.lines().map(str::trim);
    lines.find(|line| is_transition(line) || !is_state(line)).is_some_and(is_transition)
}
