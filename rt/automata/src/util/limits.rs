//! How large an automaton may be.

use super::error::Error;

pub const MAX_STATES: usize = 2_000_000_000;
/// Transitions that differ only in symbols of one class count as one.
pub const MAX_TRANSITIONS: usize = 4_000_000_000;
/// The most runs of consecutive symbols that the formulas of one file may come to.
pub(crate) const MAX_RANGES: usize = 1 << 24;

#[cold]
pub(crate) fn too_many_states() -> Error {
    Error::Limit(format!("an automaton has at most {MAX_STATES} states"))
}

#[cold]
pub(crate) fn too_many_items() -> Error {
    Error::Limit(format!(
        "an automaton has at most {MAX_TRANSITIONS} transitions, and as many members in its subsets"
    ))
}

pub(crate) fn too_many_ranges() -> Error {
    Error::Limit(format!("a file's symbols may fall into at most {MAX_RANGES} ranges of numbers"))
}
