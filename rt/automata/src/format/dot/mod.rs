//! Drawings, in Graphviz's language.

mod drawing;
mod label;
mod parse;
mod read;
mod tokens;
mod write;

pub(super) use parse::is_dot;
pub(super) use read::read;
pub(super) use write::write;
