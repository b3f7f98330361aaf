//! Reads object files of the three formats, and archives of them.

mod archive;
mod coff;
mod elf;
mod input;
mod macho;
mod section;

pub use self::archive::{Archive, MemberId};
pub use self::input::Input;
pub use self::section::{Referent, Relocation, Section, Spot, Via};
