//! Builds the graph of a fast version, and knows how values are tagged.

mod conditions;
mod conversions;
mod emitter;
mod operand;
mod structure;

pub use conditions::{Exits, is_condition};
pub use emitter::{Emitter, Failure, Fresh, Odds};
pub use operand::Operand;
pub use structure::merged_rep;
