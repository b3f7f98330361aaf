//! The runtime library that compiled programs link against.
//!
//! The layers come lowest first, and each imports only from those before it.

#![deny(clippy::disallowed_methods)]

// Nothing names their functions: the linker puts them in the place of the C library's.
use {ajs_libc as _, ajs_wasi as _};

pub mod sys;

pub mod alloc;

pub mod vm;

pub mod builtins;

pub mod host;

pub mod sets;

pub mod modes;

pub mod parallel;

pub mod automaton;

pub mod runtime_calls;

mod start;

#[cfg(not(target_os = "wasi"))]
mod library;
