//! Boolean combinations of automata, which are built only as far as a question needs.

mod combination;
mod formula;
mod operand;
mod questions;
mod search;

pub use combination::{Combination, Operator};
