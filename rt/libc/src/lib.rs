//! The C functions that Rust's library and the runtime import, so that a Linux executable needs no
//! C library. It is not a C library for other code: it has only what those two use.
//!
//! A function `NAME` is exported as `ajs_libc_NAME`, and ajsc's linker resolves the one by the
//! other. Any other linker takes the system's functions, and then none of this runs. Each function
//! asks of its caller what POSIX says, which the `SAFETY` comments call "C's contract".
//!
//! The executable must be static, lie at a fixed address, and start at `ajs_libc__start`. No
//! constructor runs. `floor`, `fmod`, `fma` and their kin come from Rust's `compiler_builtins`.
//! Nothing unwinds, so the linker may take `abort` for every `_Unwind_` function.

#![cfg(all(
    target_os = "linux",
    target_env = "gnu",
    target_pointer_width = "64",
    target_endian = "little",
    any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "riscv64"),
))]
#![cfg_attr(test, allow(unused, reason = "what only `start` uses"))]

mod processor;

mod kernel;

mod image;

mod bytes;

mod heap;

mod thread_area;

mod errno;

mod error_text;

mod malloc;

mod environment;

mod files;

mod folders;

mod realpath;

mod system;

mod signals;

mod process;

mod spawn;

mod threads;

mod time;

mod math;

// A test program has a `main` of its own, beside which a weak one does not assemble.
#[cfg(not(test))]
mod start;
