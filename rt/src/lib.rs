//! The runtime library that compiled programs link against.
//!
//! Handles such as [`value::Value`] are plain words. The collector finds those on the stack by
//! itself, and runs only when an entry or a built-in function is called. So Rust code must root a
//! handle (see [`heap::Rooted`]) only if it keeps it in Rust's heap while it calls a function.

pub mod automaton;
pub mod bigint;
pub mod builtins;
pub mod class;
pub mod convert;
pub mod entries;
pub mod error;
pub mod global;
pub mod global_object;
pub mod heap;
pub mod host;
pub mod iteration;
pub mod modes;
pub mod object;
pub mod operators;
pub mod prelude;
pub mod program;
pub mod sets;
mod start;
pub mod string;
pub mod symbol;
pub mod value;
