//! The operating system and the process. Nothing here knows a value.

pub mod chance;
pub mod children;
pub mod descriptors;
pub mod error_names;
pub mod file_system;
#[cfg(unix)]
pub mod fork;
pub mod global;
pub mod input;
pub mod machine;
#[cfg(unix)]
mod offspring;
pub mod os;
pub mod output;
pub mod signals;
pub mod threads;
