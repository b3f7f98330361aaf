//! JFLAP's XML, for finite automata.

mod label;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;
