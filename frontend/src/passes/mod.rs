//! The optimizer: the passes that rewrite the IR, and the order in which they run.

mod cloning;
mod edit;
mod fast_versions;
mod ipo;
mod loops;
mod manager;
mod pipeline;
mod scalar;

pub use manager::{Pass, PassManager};
pub use pipeline::{Level, Options, optimize, pipeline};
