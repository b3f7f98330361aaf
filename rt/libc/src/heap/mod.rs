//! The allocator behind `malloc`.
//!
//! A small chunk comes from the thread's [`Cache`], a large one has a mapping of its own, and the
//! rest come from one arena under a lock.

mod arena;
mod bins;
mod cache;
mod chunk;
mod mapped;
mod shared;
#[cfg(test)]
mod tests;

pub use self::cache::Cache;
pub use self::chunk::Chunk;
pub use self::shared::{allocate, allocate_aligned};
