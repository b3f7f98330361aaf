//! What takes assembly. Each processor's file has the same items:
//!
//! - `system_call(number, arguments)` gives the kernel's raw answer.
//! - `thread_pointer()` and `set_thread_pointer(address)`.
//! - `clone(flags, stack, id, thread_pointer, body, argument)` calls `body(argument)` in a new task
//!   on that stack. `id` is where the flags may have the task's id stored and cleared.
//! - `unmap_and_exit(start, length)` ends a thread whose stack lies in that range.
//! - `entry!(run)` is the body of `_start`, which calls `run(stack, main)`. Its reference to `main`
//!   is weak, since a shared library has none.

#[cfg(target_arch = "aarch64")]
mod aarch64;
#[cfg(target_arch = "riscv64")]
mod riscv64;
#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(target_arch = "aarch64")]
pub(crate) use self::aarch64::*;
#[cfg(target_arch = "riscv64")]
pub(crate) use self::riscv64::*;
#[cfg(target_arch = "x86_64")]
pub(crate) use self::x86_64::*;
