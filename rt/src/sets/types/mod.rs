//! Declared types at run time. A set's type is made of its members', so the two call each other.

pub mod constraint;
pub mod declared;
