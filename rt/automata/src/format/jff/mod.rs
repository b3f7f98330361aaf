//! JFLAP's XML, for finite automata.

mod diagram;
mod label;
mod machines;
mod read;
mod version7;
mod version8;
mod write;
mod xml;

pub(super) use read::read;
pub(super) use write::write;
