//! ECMAScript regular expressions on Latin-1 and UTF-16 text.
//!
//! [`Syntax::parse`] reads a pattern, and a [`Regex`] matches it. The crate knows nothing of the
//! runtime's values. Each module imports only from those above it:
//!
//! | module | has |
//! | --- | --- |
//! | `unicode` | sets of characters, cases and properties |
//! | `syntax` | the parser and its tree |
//! | `subject` | the text that is searched, and the assertions on it |
//! | `hir` | the simplified tree, with what is known of each part |
//! | `prefilter` | quick scans for where a match may start |
//! | `backtrack` | the engine for any pattern, which stops when its fuel is spent |
//! | `nfa` | the automaton with counters, and its simulation in linear time |
//! | `dfa` | its subset construction, made as the text asks for it |
//! | `regex` | the choice between the engines |

mod backtrack;
mod dfa;
mod hir;
mod nfa;
mod prefilter;
mod regex;
mod subject;
pub mod syntax;
mod unicode;

pub use nfa::TooManyCounts;
pub use regex::{Engine, Regex};
pub use subject::{Anchoring, Captures, Unit};
pub use syntax::{Flags, Syntax};
pub use unicode::CharSet;

type HashMap<K, V> = hashbrown::HashMap<K, V, foldhash::fast::FixedState>;
