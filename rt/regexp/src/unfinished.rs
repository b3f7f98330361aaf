//! Why a search may end without an answer.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfinished {
    /// The counts of nested loops can combine in more ways than there is memory for.
    TooManyCounts,
    /// Its [`MustStop`] said so.
    Stopped,
}

/// Is asked now and then during a search that may take long.
pub type MustStop = fn() -> bool;

impl fmt::Display for Unfinished {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::TooManyCounts => "its counted loops can be in over a million states at once",
            Self::Stopped => "the search was stopped",
        })
    }
}

impl std::error::Error for Unfinished {}
