//! The allocator.

use std::arch::wasm32::{memory_grow, memory_size};
use std::cell::UnsafeCell;
use std::ffi::c_int;
use std::ptr::null_mut;

use dlmalloc::{Allocator, Dlmalloc};

const PAGE_SIZE: usize = 64 << 10;

/// Pages at the end of the memory, which are never given back.
struct Pages;

// SAFETY: new pages are zeroed, and belong to whoever has asked for them.
unsafe impl Allocator for Pages {
    fn alloc(&self, size: usize) -> (*mut u8, usize, u32) {
        let needed = size.div_ceil(PAGE_SIZE);
        // Growing takes an engine long, however few the pages.
        for pages in [needed.max(memory_size::<0>() / 64), needed] {
            // The last page stays unused, so that no range ends at address 0.
            let fits = memory_size::<0>() + pages <= usize::MAX / PAGE_SIZE;
            if fits && let first @ ..usize::MAX = memory_grow::<0>(pages) {
                return ((first * PAGE_SIZE) as *mut u8, pages * PAGE_SIZE, 0);
            }
        }
        (null_mut(), 0, 0)
    }

    fn remap(&self, _: *mut u8, _: usize, _: usize, _: bool) -> *mut u8 {
        null_mut()
    }

    fn free_part(&self, _: *mut u8, _: usize, _: usize) -> bool {
        false
    }

    fn free(&self, _: *mut u8, _: usize) -> bool {
        false
    }

    fn can_release_part(&self, _: u32) -> bool {
        false
    }

    fn allocates_zeros(&self) -> bool {
        true
    }

    fn page_size(&self) -> usize {
        PAGE_SIZE
    }
}

struct Heap(UnsafeCell<Dlmalloc<Pages>>);

// SAFETY: a module has one thread.
unsafe impl Sync for Heap {}

static HEAP: Heap = Heap(UnsafeCell::new(Dlmalloc::new_with_allocator(Pages)));

/// # Safety
/// It must be used for one call, which cannot come back here.
unsafe fn heap() -> &'static mut Dlmalloc<Pages> {
    // SAFETY: the caller's promise.
    unsafe { &mut *HEAP.0.get() }
}

#[unsafe(export_name = "ajs_libc_malloc")]
extern "C" fn malloc(size: usize) -> *mut u8 {
    // SAFETY: it is one call, and any size will do.
    unsafe { heap().c_malloc(size) }
}

#[unsafe(export_name = "ajs_libc_calloc")]
extern "C" fn calloc(count: usize, size: usize) -> *mut u8 {
    // SAFETY: the same.
    count.checked_mul(size).map_or(null_mut(), |size| unsafe { heap().calloc(size, 1) })
}

#[unsafe(export_name = "ajs_libc_posix_memalign")]
unsafe extern "C" fn posix_memalign(place: &mut *mut u8, align: usize, size: usize) -> c_int {
    // SAFETY: C's contract.
    *place = unsafe { heap().c_memalign(align, size) };
    if place.is_null() { libc::ENOMEM } else { 0 }
}

#[unsafe(export_name = "ajs_libc_realloc")]
unsafe extern "C" fn realloc(block: *mut u8, size: usize) -> *mut u8 {
    // SAFETY: C's contract.
    unsafe { heap().c_realloc(block, size) }
}

#[unsafe(export_name = "ajs_libc_free")]
unsafe extern "C" fn free(block: *mut u8) {
    // SAFETY: C's contract.
    unsafe { heap().c_free(block) }
}
