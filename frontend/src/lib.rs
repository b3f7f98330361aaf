//! Source text to typed IR.
pub mod ir;
