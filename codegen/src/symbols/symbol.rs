//! The functions that an object file defines or refers to.

use ajs_abi::RuntimeCall;
use ajs_frontend::ir::FuncId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Main,
    /// The library's function at this index of [`crate::Options::c_functions`].
    CFunction(usize),
    LinkUnits,
    /// A function as its closures call it.
    ClosureEntry(FuncId),
    /// A function as direct calls do, with unboxed arguments in registers.
    DirectEntry(FuncId),
    /// The generic version of a function that has a fast one. It is given the frame.
    Rest(FuncId),
    /// The fast version by itself, where [`super::Unit::is_reentered`]. It too is given the frame.
    Reentered(FuncId),
    Stub(Stub),
    Start,
    LibraryCall,
    LibraryFree,
    LinkUnit(&'static str),
    Runtime(RuntimeCall),
}

/// A shared routine for a rare case, which preserves every register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stub {
    /// Calls the runtime.
    Runtime(RuntimeCall),
    /// Tries a common case of the call, with few registers to save, and then [`Stub::Runtime`].
    Quick(RuntimeCall),
    /// `address, double`, in registers: stores the number's tagged value.
    StoreNumber,
}

impl Stub {
    pub fn name(self) -> String {
        match self {
            Self::Runtime(call) => call.row().name.to_owned(),
            Self::Quick(call) => format!("quick_{}", call.row().name),
            Self::StoreNumber => "store_number".to_owned(),
        }
    }
}
