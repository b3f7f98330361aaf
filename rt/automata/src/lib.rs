//! Finite automata on dense ids: algorithms, regular expressions and file formats.
//!
//! An [`Automaton`] is immutable and cheap to clone. It has three parts, which results share with
//! their operands where they can:
//!
//! - a [`Graph`] of flat arrays, which is all that the algorithms look at;
//! - an [`Alphabet`], which groups symbols that behave alike into the classes that label edges;
//! - [`Names`], which say how to make each state's name should anyone ask for it.
//!
//! The crate knows nothing of the runtime's values. Symbols and names cross the border as
//! [`Literal`]s, and long computations report to a [`Watch`].

mod alphabet;
mod automaton;
mod bits;
mod builder;
mod classes;
mod epsilon;
mod error;
mod format;
mod graph;
mod inclusion;
mod index;
mod lists;
pub mod literal;
mod machine;
mod minimize;
mod names;
mod partition;
mod product;
mod reach;
mod regex;
mod simulation;
pub mod sorting;
mod subsets;
mod transform;
mod union;
mod utf16;
mod watch;
mod words;

pub use alphabet::Alphabet;
pub use automaton::Automaton;
pub use builder::{Builder, Label};
pub use error::{Error, Result};
pub use format::{Format, MAX_WRITTEN_TRANSITIONS, Reading, Warning};
pub use graph::{ClassId, Edge, Graph, MAX_STATES, MAX_TRANSITIONS, StateId};
pub use literal::Literal;
pub use names::{ForeignNames, Name, Names};
pub use regex::MAX_REGEX_SIZE;
pub use union::Union;
pub use watch::Watch;
pub use words::{Words, read_character};

type HashMap<K, V> = hashbrown::HashMap<K, V, foldhash::fast::FixedState>;
