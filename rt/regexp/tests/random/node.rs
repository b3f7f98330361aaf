//! Asks Node.

use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};

use ajs_regexp::syntax::Node;
use ajs_regexp::{Anchoring, Syntax};

use crate::generator::{Case, Search};

/// The start and end of each group. Empty if there is no match.
pub type Slots = Vec<Option<usize>>;

pub enum Answer {
    Refused,
    /// Node backtracks for longer than is worth waiting.
    TooSlow,
    Results(Vec<Slots>),
}

/// What only later releases have.
#[derive(Clone, Copy)]
pub struct Features {
    /// Whether it has `(?i:…)`, and one name for several groups.
    pub is_recent: bool,
}

impl Features {
    /// `None` without Node.
    pub fn of_node() -> Option<Self> {
        let probe = Command::new("node").args(["-e", "/(?i:(?<a>.)|(?<a>.))/"]).output().ok()?;
        Some(Self { is_recent: probe.status.success() })
    }
}

/// Whether V8 is known to depart from the standard here. `tests/standard.rs` has such cases.
pub fn is_unreliable(syntax: &Syntax, search: &Search, found: &Slots) -> bool {
    let splits_a_pair = |at: usize| {
        let pair = search.subject.get(at.wrapping_sub(1)..=at);
        syntax.flags.by_code_points() && matches!(pair, Some([0xd800..0xdc00, 0xdc00..0xe000]))
    };
    let is_plain_text = syntax.body.iter().flatten().all(|node| matches!(node, Node::Set(_)));
    // It lets an empty match stand within a code point.
    found.iter().flatten().any(|&at| splits_a_pair(at))
        // Its search for a plain text does not go back to the start of the code point.
        || is_plain_text && splits_a_pair(search.start)
}

pub fn json(units: &[u16]) -> String {
    let spell = |&unit: &u16| match u8::try_from(unit) {
        Ok(byte @ (b'"' | b'\\')) => format!("\\{}", char::from(byte)),
        Ok(byte @ b' '..=b'~') => char::from(byte).into(),
        _ => format!("\\u{unit:04x}"),
    };
    format!("\"{}\"", units.iter().map(spell).collect::<String>())
}

pub fn answers(cases: &[Case]) -> Result<Vec<Answer>, Box<dyn Error>> {
    let mut node = Command::new("node")
        .args(["-e", include_str!("oracle.js")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let input: String = cases.iter().map(request).collect();
    node.stdin.take().ok_or("no pipe to Node")?.write_all(input.as_bytes())?;
    let finished = node.wait_with_output()?;
    let output = String::from_utf8(finished.stdout)?;
    let answers: Vec<_> = output.lines().map(answer).collect();
    if answers.len() != cases.len() {
        return Err(
            format!("Node left patterns unanswered, and ended with {}", finished.status).into()
        );
    }
    Ok(answers)
}

fn request(case: &Case) -> String {
    let searches = case.searches.iter().map(|search| {
        let is_sticky = search.anchoring == Anchoring::Anchored;
        format!(",[{},{},{is_sticky}]", json(&search.subject), search.start)
    });
    format!("[{},{:?}{}]\n", json(&case.source), case.flags, searches.collect::<String>())
}

fn answer(line: &str) -> Answer {
    let slots = |text: &str| text.split_whitespace().map(|slot| slot.parse().ok()).collect();
    match line {
        "refused" => Answer::Refused,
        "slow" => Answer::TooSlow,
        _ => Answer::Results(line.split(';').map(slots).collect()),
    }
}
