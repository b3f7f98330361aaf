//! Passes that make or reshape loops.

mod code_motion;
mod list_callbacks;

pub use code_motion::hoist_invariants;
pub use list_callbacks::expand_list_callbacks;
