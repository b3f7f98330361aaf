//! `WeakRef` and `FinalizationRegistry`, which show a program what the collector has freed.

mod reference;
mod registry;

pub use self::reference::release_targets;
pub use self::registry::take_cleanup;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(WEAK_REFERENCE_GLOBALS);
