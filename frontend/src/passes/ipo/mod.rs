//! Interprocedural passes: those that change calls, or copy functions.

mod dead_arguments;
mod devirtualization;
mod fixed_arity;
mod inlining;
mod specialization;

pub use dead_arguments::drop_unused_arguments;
pub use devirtualization::devirtualize;
pub use inlining::{Recursion, WITH_CALLBACK, inline};
pub use specialization::Specializer;
