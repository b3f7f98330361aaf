//! Interprocedural passes: those that change calls, or copy functions.

pub mod dead_arguments;
pub mod devirtualization;
pub mod inlining;
pub mod specialization;
