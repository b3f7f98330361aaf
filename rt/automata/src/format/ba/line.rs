//! Cutting a line into its parts.

use crate::literal::Scanner;

pub(super) enum Line<'a> {
    State(&'a str),
    Transition { symbol: &'a str, source: &'a str, target: &'a str },
}

/// The length of the `[…]` that `text` starts with.
fn group_length(text: &str) -> Option<usize> {
    let mut depth = 1;
    let closes = |byte| {
        depth += i64::from(byte == b'[') - i64::from(byte == b']');
        depth == 0
    };
    Some(text.strip_prefix('[')?.bytes().position(closes)? + 2)
}

/// The `p` of `[p]`. A name like `[0][1]` has none.
pub(super) fn inside_brackets(name: &str) -> Option<&str> {
    (group_length(name)? == name.len()).then(|| &name[1..name.len() - 1])
}

/// Splits at the first `mark` that is not in a leading `[…]`.
fn split_after_groups<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    let mut start = 0;
    while let Some(length) = group_length(&text[start..]) {
        start += length;
    }
    let mut places = text.as_bytes()[start..].windows(mark.len());
    let at = start + places.position(|place| place == mark.as_bytes())?;
    Some((text[..at].trim_end(), text[at + mark.len()..].trim_start()))
}

/// A symbol that is a printed value may have commas of its own.
fn split_symbol(line: &str) -> Option<(&str, &str)> {
    if line.starts_with(['"', '[', '{', '(']) {
        let mut scanner = Scanner::new(line);
        if scanner.value().is_ok()
            && let Some(rest) = scanner.rest().strip_prefix(',')
        {
            return Some((line[..line.len() - rest.len() - 1].trim_end(), rest.trim_start()));
        }
    }
    split_after_groups(line, ",")
}

impl<'a> Line<'a> {
    /// `line` is trimmed. A fault is what it lacks in order to be a transition.
    pub fn parse(line: &'a str) -> Result<Self, &'static str> {
        let Some((symbol, ends)) = split_symbol(line) else {
            let has_arrow = split_after_groups(line, "->").is_some();
            return if has_arrow { Err("it has no `,`") } else { Ok(Self::State(line)) };
        };
        match (symbol, split_after_groups(ends, "->").ok_or("it has no `->`")?) {
            ("", _) => Err("it has no symbol, and BA has no ε"),
            (_, ("", _) | (_, "")) => Err("a state is missing"),
            (_, (_, target)) if split_after_groups(target, "->").is_some() => {
                Err("it has a second `->`; put a name that has one in `[…]`")
            }
            (_, (_, target)) if target.starts_with('[') && group_length(target).is_none() => {
                Err("a `[` is not closed")
            }
            (_, (source, target)) => Ok(Self::Transition { symbol, source, target }),
        }
    }
}
