//! The assembler that all code is made with, and what it knows of values and their layout.

mod allocate;
mod assembler;
mod boxing;
mod fields;
mod inline_caches;
mod numbers;

pub use self::assembler::{Assembler, Cache, Odds};
pub use self::boxing::constant_bits;
pub use self::inline_caches::CachedAccess;
