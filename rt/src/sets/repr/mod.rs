//! The forms that a set takes, and what each does with one member.
//!
//! These are the parts of one type, so they call each other freely.

pub mod bits;
pub mod cell;
mod changes;
pub mod constraint;
pub mod hooks;
mod journal;
pub mod key;
mod loops;
mod members;
pub mod names;
mod past;
pub mod table;
pub mod view;
mod visit;

pub use self::cell::Set;
pub use self::key::{Member, PackedKey};
use crate::vm::prelude::{Thrown, type_error};

#[cold]
pub fn frozen_error(what: &str, remedy: &str) -> Thrown {
    type_error(format!(
        "This {what} is a state or a symbol of an automaton, so it cannot be changed; change its {remedy} instead"
    ))
}
