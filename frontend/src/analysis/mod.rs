//! What can be learnt of the IR. The passes act on it, and codegen reads it.

pub mod block_frequency;
pub mod effects;
pub mod loops;
pub(crate) mod place;
pub mod reachability;
pub(crate) mod speculation;
pub mod types;
