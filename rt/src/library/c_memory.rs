//! The strings and errors that the host owns. They lie outside the heap and its cap, so freeing one
//! takes no lock.

use std::ffi::{c_char, c_void};

use crate::alloc::memory;

/// A block for [`ajs_library_free`], aligned for any type.
pub fn allocate(size: usize) -> *mut u8 {
    // SAFETY: any size may be asked for.
    let block = unsafe { libc::malloc(size) };
    if block.is_null() { memory::exhausted() } else { block.cast() }
}

pub fn new_string(text: &str) -> *mut c_char {
    // SAFETY: the block has that room.
    unsafe { write_string(allocate(text.len() + 1), text) }
}

/// # Safety
/// There must be room at `to` for the text and a NUL.
pub unsafe fn write_string(to: *mut u8, text: &str) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe {
        to.copy_from_nonoverlapping(text.as_ptr(), text.len());
        to.add(text.len()).write(0);
    }
    to.cast()
}

/// # Safety
/// `block` must be NULL, or from [`allocate`] and not freed yet.
#[unsafe(export_name = ajs_abi::library_free_symbol!())]
unsafe extern "C" fn ajs_library_free(block: *mut c_void) {
    // SAFETY: the caller's promise.
    unsafe { libc::free(block) }
}
