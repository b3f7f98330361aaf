//! What every stage uses: typed indices, source positions and diagnostics.

pub mod blame;
pub mod diagnostic;
pub mod index;
pub mod parallel;
pub mod source;
