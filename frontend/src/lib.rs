//! Source text to typed IR.
