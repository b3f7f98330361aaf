//! The executable of each system.

pub mod elf;
pub mod macho;
pub mod pe;
