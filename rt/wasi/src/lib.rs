//! The C functions that Rust's library and the runtime import, so that a WebAssembly module needs no
//! C library. It has only what those two use, and serves one thread.
//!
//! As in `rt/libc`, `NAME` is exported as `ajs_libc_NAME`, and each function asks of its caller what
//! POSIX says, which the `SAFETY` comments call "C's contract".

#![cfg(target_os = "wasi")]

mod errno;

mod malloc;

mod environment;

mod paths;

mod descriptors;

mod files;

mod folders;

mod time;

mod math;

mod process;
