//! What each thread has around its thread pointer: its thread-local variables, where the
//! processor's psABI puts them, and our own record of it on the other side.
//!
//! ```text
//! x86-64    variables | Thread
//! aarch64      Thread | 16 bytes, variables
//! riscv64      Thread | variables
//!                     ^ the thread pointer
//! ```

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicBool, AtomicU32};

use crate::heap::Cache;
use crate::image::{self, align_up};
use crate::processor::thread_pointer;

/// Threads that race to make Rust's one key each hold another for a moment.
pub const KEY_COUNT: usize = 128;

pub type Body = unsafe extern "C" fn(*mut c_void) -> *mut c_void;

/// It starts as all zeros. Other threads touch its cells only before it runs and after it has ended.
#[repr(C)]
pub struct Thread {
    /// x86-64 reads its thread pointer from here.
    own_address: usize,
    pub errno: Cell<c_int>,
    /// The kernel's id, which the kernel clears when the thread has ended.
    pub id: AtomicU32,
    /// Set by the first of the thread's end and its being detached. The second frees the mapping.
    pub is_half_released: AtomicBool,
    pub body: Cell<Option<Body>>,
    /// The body's argument, and then its result.
    pub value: Cell<*mut c_void>,
    /// The start and length of the guard, the stack and this area. The first thread has none.
    pub mapping: Cell<(usize, usize)>,
    pub key_values: [Cell<*mut c_void>; KEY_COUNT],
    pub cache: Cache,
}

const VARIABLES_LIE_BELOW: bool = cfg!(target_arch = "x86_64");
const RESERVED: usize = if cfg!(target_arch = "aarch64") { 16 } else { 0 };
/// How far the record lies before the thread pointer.
const RECORD_DISTANCE: usize = if VARIABLES_LIE_BELOW { 0 } else { size_of::<Thread>() };

impl Thread {
    /// It must not be kept beyond the thread's end.
    #[inline(always)]
    pub fn current() -> &'static Self {
        // SAFETY: this code runs only in threads whose area `Template::build` has made.
        unsafe { &*((thread_pointer() - RECORD_DISTANCE) as *const Self) }
    }

    pub fn pointer(&self) -> usize {
        self.own_address + RECORD_DISTANCE
    }
}

/// The executable's thread-local segment, whose address must be a multiple of its alignment.
pub struct Template {
    initial: &'static [u8],
    size: usize,
    alignment: usize,
}

impl Template {
    pub fn of_executable() -> Self {
        let Some(segment) = image::segments().iter().find(|it| it.p_type == libc::PT_TLS) else {
            return Self { initial: &[], size: 0, alignment: 1 };
        };
        let (start, length) = (segment.p_vaddr as *const u8, segment.p_filesz as usize);
        // SAFETY: the executable lies at the addresses that it names, and nothing writes there.
        let initial = unsafe { std::slice::from_raw_parts(start, length) };
        Self { initial, size: segment.p_memsz as usize, alignment: segment.p_align.max(1) as usize }
    }

    /// Enough bytes for an area at any address.
    pub fn area_size(&self) -> usize {
        size_of::<Thread>() + RESERVED + self.size + 2 * self.pointer_alignment()
    }

    fn pointer_alignment(&self) -> usize {
        self.alignment.max(16)
    }

    /// # Safety
    /// `area_size` zeroed bytes must lie at `start`, for as long as the result is used.
    pub unsafe fn build(&self, start: usize) -> &'static Thread {
        let below =
            if VARIABLES_LIE_BELOW { align_up(self.size, self.alignment) } else { RECORD_DISTANCE };
        let pointer = align_up(start + below, self.pointer_alignment());
        let variables = if VARIABLES_LIE_BELOW {
            pointer - below
        } else {
            pointer + align_up(RESERVED, self.alignment)
        };
        let thread = (pointer - RECORD_DISTANCE) as *mut Thread;
        // SAFETY: both parts lie in the area, and zeros are a valid record.
        unsafe {
            (variables as *mut u8).copy_from(self.initial.as_ptr(), self.initial.len());
            (*thread).own_address = thread as usize;
            &*thread
        }
    }
}

/// ajsc's linker makes the second word of each pair an offset from the thread pointer.
#[unsafe(export_name = "ajs_libc___tls_get_addr")]
extern "C" fn variable_address([_module, offset]: &[usize; 2]) -> usize {
    thread_pointer().wrapping_add(*offset)
}
