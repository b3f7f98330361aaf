//! Loads and stores at any address.

#![cfg_attr(target_arch = "riscv64", allow(dead_code, reason = "it makes only aligned stores"))]

/// Unlike `read_unaligned`, this is never a copy that might become a call of `memcpy`.
#[repr(C, packed)]
struct Unaligned<T>(T);

/// # Safety
/// The bytes must be readable.
#[inline(always)]
pub unsafe fn load<T: Copy>(base: *const u8, offset: usize) -> T {
    // SAFETY: the caller's promise.
    unsafe { (*base.add(offset).cast::<Unaligned<T>>()).0 }
}

/// # Safety
/// The bytes must be writable.
#[inline(always)]
pub unsafe fn store<T: Copy>(base: *mut u8, offset: usize, value: T) {
    // SAFETY: the caller's promise.
    unsafe { (*base.add(offset).cast::<Unaligned<T>>()).0 = value }
}

/// Keeps LLVM from replacing or unrolling the loop around it.
#[inline(always)]
pub fn barrier() {
    // SAFETY: it is no instruction.
    unsafe { std::arch::asm!("", options(nostack, preserves_flags)) };
}

/// Whether a copy from the lowest byte up reads each byte before it overwrites it.
#[inline(always)]
pub fn can_copy_upwards(to: *mut u8, from: *const u8, length: usize) -> bool {
    to.addr().wrapping_sub(from.addr()) >= length
}
