//! Passes that make or reshape loops.

pub mod list_callbacks;
