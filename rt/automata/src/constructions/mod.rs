//! Automata made from words, from chance or from other automata, beyond the usual algorithms.

mod chance;
mod isomorphism;
mod levenshtein;
mod merge;
mod pieces;
mod quotient;
mod random_automaton;
mod random_word;
mod repeat;
mod shuffle;
mod size;
mod spelling;
mod substitution;
mod word_list;

pub use chance::Seed;
pub use random_automaton::RandomModel;
pub use substitution::Substitution;
pub use word_list::WordList;
