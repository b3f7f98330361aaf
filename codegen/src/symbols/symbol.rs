//! The functions that an object file defines or refers to.

use ajs_abi::RuntimeCall;
use ajs_frontend::ir::FuncId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Main,
    LinkFeatures,
    /// A function as its closures call it.
    Code(FuncId),
    /// A function as direct calls do, with unboxed arguments in registers.
    Body(FuncId),
    Stub(Stub),
    Start,
    Feature(&'static str),
    Runtime(RuntimeCall),
}

/// A shared routine for a rare case, which preserves every register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stub {
    /// Tries each of the entry's shortcuts, with few registers to save, and then [`Stub::Saving`].
    Quick(RuntimeCall),
    /// Calls the runtime.
    Saving(RuntimeCall),
    /// `site, shape`: the way after the first two that has this shape, or 0.
    FindWay,
    /// Reads a property from the site's cache, or else as [`Stub::Saving`] does.
    Property,
    /// The same for `length`, which lists and strings have without a cache.
    Length,
}

impl Stub {
    pub fn name(self) -> String {
        match self {
            Self::Quick(entry) => format!("quick_{}", entry.row().name),
            Self::Saving(entry) => entry.row().name.to_owned(),
            Self::FindWay => "find_way".to_owned(),
            Self::Property => "property".to_owned(),
            Self::Length => "length".to_owned(),
        }
    }
}
