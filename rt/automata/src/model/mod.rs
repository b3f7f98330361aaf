//! What an automaton is made of, and how one is put together.

mod alphabet;
mod automaton;
mod builder;
mod classes;
mod graph;
mod ids;
mod names;
mod outline;
mod state_set;
pub(crate) mod subset_table;

pub use alphabet::Alphabet;
pub(crate) use alphabet::{FIRST_CHARACTER, FIRST_OTHER, Key, Span};
pub use automaton::Automaton;
pub use builder::{Builder, Label};
pub(crate) use classes::merge_alike;
pub use graph::{Edge, Graph};
pub use ids::{ClassId, StateId};
pub use names::{ForeignNames, Name, Names};
pub(crate) use state_set::{Relation, StateSet, states_in};
