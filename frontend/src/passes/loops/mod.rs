//! Passes that make or reshape loops.

mod code_motion;
mod generator_fusion;
mod list_callbacks;
mod list_entries;
mod sinking;
mod unrolling;

pub use code_motion::hoist_invariants;
pub use generator_fusion::fuse_generators;
pub use list_callbacks::expand_list_callbacks;
pub use list_entries::fuse_list_iterators;
pub use sinking::sink_into_cold_blocks;
pub use unrolling::unroll_loops;
