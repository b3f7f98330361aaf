//! The operating system and the process. Nothing here knows a value.

pub mod chance;
#[cfg(unix)]
pub mod fork;
pub mod global;
#[cfg(unix)]
mod offspring;
pub mod os;
pub mod output;
pub mod signals;
pub mod threads;
