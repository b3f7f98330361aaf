//! Passes that make or reshape loops.

mod list_callbacks;

pub use list_callbacks::expand_list_callbacks;
