//! What is built on sets and equality: operators, frozen copies, printing and mappings.

pub mod algebra;
pub mod frozen;
pub mod mapping;
pub mod printed;
