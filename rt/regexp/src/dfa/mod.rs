//! The lazy DFA: a state is a list of the NFA's threads, and is made when a search first needs it.
//!
//! Forward it finds where JavaScript's match ends, and backward from there where that starts. It
//! knows no captures. Assertions look at the next character, so a match is told by the transition
//! on the character after it.

mod classes;
mod search;
mod states;

pub use self::search::{Dfa, End};

/// The DFA makes new states nearly as often as it reads, so the other engines are better.
pub struct GaveUp;
