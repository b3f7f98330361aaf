//! What the label of a transition reads.

use std::ops::RangeInclusive;

use crate::literal::Literal;
use crate::model::{FIRST_CHARACTER, Key};

#[derive(PartialEq)]
pub(super) enum Meaning {
    Word(Vec<Literal>),
    /// Any one of these characters.
    Range(RangeInclusive<char>),
}

/// JFLAP looks only at the first and the third character after a `[`.
fn range(label: &str) -> Option<RangeInclusive<char>> {
    let mut after = label.split_once('[')?.1.chars();
    Some(after.next()?..=after.nth(1)?)
}

pub(super) fn meaning(label: &str) -> Meaning {
    match (label, range(label)) {
        (_, Some(range)) => Meaning::Range(range),
        ("ε" | "λ" | "\\e", _) => Meaning::Word(Vec::new()),
        _ => Meaning::Word(label.chars().map(|one| Literal::untyped(one.into())).collect()),
    }
}

/// Why the label may not mean what its author thinks.
pub(super) fn slip(label: &str) -> Option<String> {
    if let Some(range) = range(label) {
        let (first, last) = (range.start(), range.end());
        let reads = match range.is_empty() {
            true => "reads nothing, since JFLAP takes it for the range",
            false if label == format!("[{first}-{last}]") => return None,
            false => "reads, as in JFLAP, one character",
        };
        return Some(format!("{reads} from {first:?} to {last:?}"));
    }
    if label.len() > 1 && label.contains(',') {
        return Some("is one word, not a choice: draw a transition for each symbol".into());
    }
    label.contains(char::is_whitespace).then(|| "has a space, which is read as a symbol".into())
}

/// The symbols of a range, in which digits are numbers as they are in a word.
pub(super) fn keys(range: RangeInclusive<char>) -> Vec<RangeInclusive<Key>> {
    let [first, last, zero, nine] = [*range.start(), *range.end(), '0', '9'].map(Key::from);
    let characters = |first: Key, last: Key| FIRST_CHARACTER + first..=FIRST_CHARACTER + last;
    let mut keys =
        vec![characters(first, last.min(zero - 1)), characters(first.max(nine + 1), last)];
    if last >= zero {
        keys.insert(0, first.max(zero) - zero..=last.min(nine) - zero);
    }
    keys.retain(|keys| !keys.is_empty());
    keys
}
