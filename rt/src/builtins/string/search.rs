//! Finding one run of code units in another.

use crate::vm::string::Units;

/// For a match this near, setting up a vectorized search costs more than it saves.
const SHORT: usize = 8;
/// After this many false starts, a search that is linear in the worst case takes over.
const PATIENCE: usize = 8;

/// The first place, from `start` on, where `needle` stands.
#[inline]
pub fn find(text: Units, needle: Units, start: usize) -> Option<usize> {
    let last = text.len().checked_sub(needle.len())?;
    if start > last || needle.is_empty() {
        return (start <= last).then_some(start);
    }
    match (text, needle) {
        (Units::Latin1(text), Units::Latin1(needle)) => {
            Some(start + find_bytes(&text[start..], needle)?)
        }
        _ => (start..=last).find(|&at| text.at(at) == needle.at(0) && stands_at(text, needle, at)),
    }
}

/// The last place, up to `start`, where `needle` stands.
pub fn find_last(text: Units, needle: Units, start: usize) -> Option<usize> {
    let last = text.len().checked_sub(needle.len())?.min(start);
    let may_start = |at: usize| needle.is_empty() || text.at(at) == needle.at(0);
    (0..=last).rfind(|&at| may_start(at) && stands_at(text, needle, at))
}

#[inline]
fn stands_at(text: Units, needle: Units, at: usize) -> bool {
    at + needle.len() <= text.len() && text.slice(at..at + needle.len()) == needle
}

fn find_bytes(text: &[u8], needle: &[u8]) -> Option<usize> {
    let mut at = 0;
    for _ in 0..PATIENCE {
        at += find_byte(&text[at..], needle[0])?;
        if needle.len() == 1 || text[at..].starts_with(needle) {
            return Some(at);
        }
        at += 1;
    }
    Some(at + memchr::memmem::find(&text[at..], needle)?)
}

#[inline]
fn find_byte(text: &[u8], byte: u8) -> Option<usize> {
    let (near, far) = text.split_at(text.len().min(SHORT));
    near.iter()
        .position(|&found| found == byte)
        .or_else(|| Some(near.len() + (!far.is_empty()).then(|| memchr::memchr(byte, far))??))
}
