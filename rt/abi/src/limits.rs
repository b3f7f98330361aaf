//! How a program lets `withLimits` stop it, with no thread and no signal.
//!
//! It counts its steps down in [`crate::shared::Shared::steps_left`], and calls `check_limits`
//! once that is negative. A step is an iteration or a call.

/// Only a program that names this counts its steps.
pub const GLOBAL_NAME: &str = "withLimits";

/// The most steps between two looks at the clock, which take as long as a hundred short ones.
pub const MOST_STEPS_UNCHECKED: i64 = 1 << 13;

/// What a runtime call that may do anything counts as, since it may take long.
pub const STEPS_PER_RUNTIME_CALL: i64 = 64;
