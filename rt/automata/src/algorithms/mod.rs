//! The operations on automata and their languages, most of them as methods of `Automaton`.

mod bisimulation;
mod boolean;
mod epsilon;
mod hash_index;
mod inclusion;
mod minimize;
mod partition;
mod product;
mod reach;
mod reduce;
mod simulation;
mod subsets;
mod transform;
mod union;
mod utf16;
mod words;

pub use boolean::{Combination, Operator};
pub(crate) use subsets::Subsets;
pub use words::{Words, read_character};
