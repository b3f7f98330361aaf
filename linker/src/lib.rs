//! Links one program with the runtime, for Linux, Windows, macOS and WebAssembly.
//!
//! It reads only what the entry point reaches, and supports only what our two compilers emit:
//! no constructors, no shared libraries of the user's, and no exceptions.

mod error;
mod gather;
mod graph;
mod indirection;
mod layout;
mod patch;
mod platform;
mod read;
mod system_names;
pub mod wasm;
mod write;

pub use self::error::Error;
use self::gather::Gatherer;
pub use self::platform::Platform;
use self::platform::System;

/// `program` is an object file, and `runtime` an archive. For debugging, the executable also gets
/// the program's DWARF, and the names and unwinding tables of all the runtime's functions.
pub fn link(
    program: &[u8],
    runtime: &[u8],
    platform: Platform,
    for_debugging: bool,
) -> Result<Vec<u8>, Error> {
    let gatherer = Gatherer::new(program, runtime, platform, for_debugging)?;
    match platform.system {
        System::Linux => write::elf::link(gatherer),
        System::Windows => write::pe::link(gatherer),
        System::MacOs => write::macho::link(gatherer),
    }
}
