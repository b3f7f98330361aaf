//! The other source languages. Each has its own parser, and translates to the shared syntax tree.

pub mod equal;
pub mod statemap;
