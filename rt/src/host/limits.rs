//! `withLimits`.

pub fn link() {}
