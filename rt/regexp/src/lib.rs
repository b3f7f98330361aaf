//! ECMAScript regular expressions on Latin-1 and UTF-16 text.
//!
//! [`Syntax::parse`] reads a pattern, and a [`Regex`] matches it. The crate knows nothing of the
//! runtime's values. `docs/architecture.md` maps its modules.

mod backtrack;
mod dfa;
mod hash;
mod hir;
mod nfa;
mod prefilter;
mod regex;
mod subject;
pub mod syntax;
mod unfinished;
mod unicode;

pub use regex::{Engine, Regex};
pub use subject::{Anchoring, Captures, Unit};
pub use syntax::{Flags, Syntax};
pub use unfinished::{MustStop, Unfinished};
pub use unicode::{CharSet, FOLDED_WORD, Folding, LINE_ENDS, WORD};
