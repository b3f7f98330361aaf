//! The functions that an object file defines or refers to.

use ajs_abi::RuntimeCall;
use ajs_frontend::ir::FuncId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Main,
    LinkUnits,
    /// A function as its closures call it.
    ClosureEntry(FuncId),
    /// A function as direct calls do, with unboxed arguments in registers.
    DirectEntry(FuncId),
    Stub(Stub),
    Start,
    LinkUnit(&'static str),
    Runtime(RuntimeCall),
}

/// A shared routine for a rare case, which preserves every register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stub {
    /// Tries each of the call's fast paths, with few registers to save, and then [`Stub::Runtime`].
    FastPaths(RuntimeCall),
    /// Calls the runtime.
    Runtime(RuntimeCall),
    /// `cache, shape`: the entry after the first two that has this shape, or 0.
    FindCacheEntry,
    /// Reads a property from its inline cache, or else as [`Stub::Runtime`] does.
    Property,
    /// The same for `length`, which lists and strings have without a cache.
    Length,
}

impl Stub {
    pub fn name(self) -> String {
        match self {
            Self::FastPaths(call) => format!("fast_{}", call.row().name),
            Self::Runtime(call) => call.row().name.to_owned(),
            Self::FindCacheEntry => "find_cache_entry".to_owned(),
            Self::Property => "property".to_owned(),
            Self::Length => "length".to_owned(),
        }
    }
}
