//! C's interface to the heap. Rust takes a null pointer for the whole answer, so `errno` is not set.

use std::ffi::c_int;

use crate::heap::{self, Chunk};
use crate::thread_area::Thread;

#[inline(always)]
fn pointer(chunk: Option<Chunk>) -> *mut u8 {
    chunk.map_or(0, Chunk::address) as *mut u8
}

#[unsafe(export_name = "ajs_libc_malloc")]
extern "C" fn malloc(bytes: usize) -> *mut u8 {
    pointer(Thread::current().cache.allocate(bytes))
}

#[unsafe(export_name = "ajs_libc_calloc")]
extern "C" fn calloc(count: usize, size: usize) -> *mut u8 {
    pointer(Thread::current().cache.allocate_zeroed(count.saturating_mul(size)))
}

#[unsafe(export_name = "ajs_libc_realloc")]
unsafe extern "C" fn realloc(old: *mut u8, bytes: usize) -> *mut u8 {
    if old.is_null() {
        return malloc(bytes);
    }
    // SAFETY: by C's contract it is a chunk in use.
    pointer(unsafe { Thread::current().cache.reallocate(Chunk::at(old as usize), bytes) })
}

#[unsafe(export_name = "ajs_libc_free")]
unsafe extern "C" fn free(old: *mut u8) {
    if !old.is_null() {
        // SAFETY: by C's contract it is a chunk in use.
        unsafe { Thread::current().cache.release(Chunk::at(old as usize)) }
    }
}

#[unsafe(export_name = "ajs_libc_posix_memalign")]
unsafe extern "C" fn posix_memalign(result: *mut *mut u8, alignment: usize, bytes: usize) -> c_int {
    if !alignment.is_power_of_two() {
        return libc::EINVAL;
    }
    let Some(chunk) = heap::allocate_aligned(bytes, alignment) else { return libc::ENOMEM };
    // SAFETY: C's contract.
    unsafe { result.write(pointer(Some(chunk))) };
    0
}
