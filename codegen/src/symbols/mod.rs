//! What the object file holds, under which names, and how each function is called.

mod convention;
mod symbol;
mod tables;
mod unit;

pub use self::convention::{argument_count, machine_type};
pub use self::symbol::{Stub, Symbol};
pub use self::unit::{Contents, MachineId, Unit};
