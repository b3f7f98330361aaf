//! The memory of buffers. It is collected, so a stale handle to it is never a dangling one.

use crate::alloc::memory;
use crate::vm::gc::{self, Buffer};
use crate::vm::limits::{self, Demand};
use crate::vm::prelude::*;

/// Part of a cell in the collected heap.
pub type Bytes = Buffer<u8>;

/// Zeroed, and aligned for any element.
pub fn allocate(length: u64, cx: &mut Context) -> Completion<Bytes> {
    limits::announce(Demand::More(saturating_usize(length), cx))?;
    if length > memory::cap() as u64 {
        return Err(range_error(format!(
            "Array buffer allocation failed: {length} bytes are more than the memory allows"
        )));
    }
    gc::make_room(length as usize, cx);
    Ok(Buffer::zeroed(length as usize))
}

/// Copies as many bytes as both have. The two may overlap.
pub fn copy(to: Bytes, from: Bytes) {
    // SAFETY: both are that long, and cells may be written behind a shared reference.
    unsafe { std::ptr::copy(from.as_ptr(), to.as_ptr().cast_mut(), to.len().min(from.len())) }
}
