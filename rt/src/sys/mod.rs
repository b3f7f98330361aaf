//! The operating system and the process. Nothing here knows a value.

pub mod global;
pub mod os;
pub mod output;
pub mod signals;
pub mod threads;
