//! What compiled code and the runtime agree on, declared once for both.
//!
//! An address takes 64 bits here, on WebAssembly too. Memory is always accessed at the width of the
//! field, so nothing here depends on byte order.

pub mod builtins;
pub mod generator;
pub mod head;
pub mod intrinsic;
pub mod layout;
pub mod library;
pub mod limits;
pub mod link_unit;
pub mod runtime_call;
pub mod shared;
pub mod stamp;
pub mod static_shapes;
pub mod tables;
pub mod type_code;
pub mod value;

pub use intrinsic::Intrinsic;
pub use link_unit::LinkUnit;
pub use runtime_call::{Effect, Returns, RuntimeCall};
pub use type_code::{BaseType, TypeCode};

/// The function that the program's `main` calls, and whose result is the exit status:
///
/// ```text
/// ajs_start(argc: isize, argv: *const *const c_char, data: *mut Shared, tables: *const u8,
///           link_units: extern "C" fn(), program: Code) -> isize
/// ```
///
/// `data` is zeroed and laid out as [`shared::DataLayout`] says; `tables` is read with
/// [`tables::Tables`]. The runtime calls `link_units`, then `program` with no arguments.
/// `Code` is described at [`layout::FunctionObject`].
pub const START_SYMBOL: &str = start_symbol!();

/// The name holds the version, so that no linker joins an object with another release's runtime.
#[macro_export]
macro_rules! start_symbol {
    () => {
        concat!("ajs_start_", env!("CARGO_PKG_VERSION"))
    };
}
