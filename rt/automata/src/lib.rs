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
//! [`Literal`]s, and long computations report to a [`Progress`] callback.
//! `docs/architecture.md` maps the modules.

mod algorithms;
mod constructions;
mod format;
pub mod literal;
mod model;
mod regex;
mod util;

pub use algorithms::{Combination, Operator, Words, read_character};
pub use constructions::{RandomModel, Seed, Substitution, WordList};
pub use format::{
    Format, Highlight, MAX_WRITTEN_TRANSITIONS, Presentation, Reading, Sketch, Warning, XmlElement,
    decode_file, xml_elements,
};
pub use literal::Literal;
pub use model::{
    Alphabet, Automaton, Builder, ClassId, Edge, ForeignNames, Graph, Label, Name, Names, StateId,
};
pub use regex::MAX_REGEX_SIZE;
pub use util::{
    Error, MAX_STATES, MAX_TRANSITIONS, Progress, Result, folded_product, saturating_usize,
    sorting, tune_for_tests,
};
