//! The BA format of RABIT and AutomataLib: initial states, lines `symbol,from->to`, final states.

mod line;
mod read;
mod write;

pub(super) use read::{has_transition, is_ba, is_list_of_states, read};
pub(super) use write::write;
