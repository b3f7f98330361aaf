//! Copying, filling and comparing memory.
//!
//! LLVM would turn the loops here into calls of the very functions that they implement, so each
//! has a `barrier` in it. For the same reason nothing here moves an array or a large struct.

mod access;
#[cfg(any(test, target_arch = "riscv64"))]
mod aligned;
#[cfg(not(target_arch = "riscv64"))]
mod compare;
#[cfg(test)]
mod tests;
#[cfg(not(target_arch = "riscv64"))]
mod vectors;

use std::ffi::c_int;

#[cfg(target_arch = "riscv64")]
use self::aligned::{compare, copy, differ, fill};
#[cfg(not(target_arch = "riscv64"))]
use self::{
    compare::{compare, differ},
    vectors::{copy, fill},
};

/// Allowing for overlap costs short copies nothing, and long ones one comparison.
#[unsafe(export_name = "ajs_libc_memcpy")]
#[inline(never)]
unsafe extern "C" fn memcpy(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
    // SAFETY: C's contract.
    unsafe { copy(to, from, length) }
}

#[unsafe(export_name = "ajs_libc_memmove")]
unsafe extern "C" fn memmove(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
    // SAFETY: C's contract, and our `memcpy` allows overlap.
    unsafe { memcpy(to, from, length) }
}

#[unsafe(export_name = "ajs_libc_memset")]
unsafe extern "C" fn memset(to: *mut u8, byte: c_int, length: usize) -> *mut u8 {
    // SAFETY: C's contract.
    unsafe { fill(to, byte as u8, length) }
}

#[unsafe(export_name = "ajs_libc_memcmp")]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, length: usize) -> c_int {
    // SAFETY: C's contract.
    unsafe { compare(left, right, length) }
}

#[unsafe(export_name = "ajs_libc_bcmp")]
unsafe extern "C" fn bcmp(left: *const u8, right: *const u8, length: usize) -> c_int {
    // SAFETY: C's contract.
    unsafe { differ(left, right, length) }.into()
}

/// Only arguments, paths and the environment are C strings, so this need not be fast.
#[unsafe(export_name = "ajs_libc_strlen")]
unsafe extern "C" fn strlen(text: *const u8) -> usize {
    let mut length = 0;
    // SAFETY: by C's contract a zero comes before the end.
    while unsafe { *text.add(length) } != 0 {
        access::barrier();
        length += 1;
    }
    length
}
