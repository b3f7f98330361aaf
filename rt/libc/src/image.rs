//! What the kernel tells a new process about itself: the auxiliary vector.

use std::ffi::{c_int, c_ulong, c_void};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicPtr, AtomicUsize};

use libc::{Elf64_Phdr, dl_phdr_info};

/// Pairs of a key and a value, up to the key `AT_NULL`.
static VECTOR: AtomicPtr<[c_ulong; 2]> = AtomicPtr::new(std::ptr::null_mut());

/// Until the real size is known, this is a multiple of it.
static PAGE_SIZE: AtomicUsize = AtomicUsize::new(LARGEST_PAGE);
pub const LARGEST_PAGE: usize = 64 << 10;

/// # Safety
/// It must be the kernel's vector.
pub unsafe fn attach(vector: *mut [c_ulong; 2]) {
    VECTOR.store(vector, Relaxed);
    PAGE_SIZE.store(getauxval(libc::AT_PAGESZ) as usize, Relaxed);
}

pub fn page_size() -> usize {
    PAGE_SIZE.load(Relaxed)
}

/// Rounds up to a multiple of a power of two.
pub fn align_up(size: usize, alignment: usize) -> usize {
    (size + alignment - 1) & !(alignment - 1)
}

#[unsafe(export_name = "ajs_libc_getauxval")]
#[inline(never)]
pub extern "C" fn getauxval(wanted: c_ulong) -> c_ulong {
    let mut entry = VECTOR.load(Relaxed);
    // SAFETY: the vector lasts as long as the process, and this stops at its end.
    while let Some(&[key @ (1..), value]) = unsafe { entry.as_ref() } {
        if key == wanted {
            return value;
        }
        entry = entry.wrapping_add(1);
    }
    0
}

/// The executable's program headers, which one of its segments must hold.
pub fn segments() -> &'static [Elf64_Phdr] {
    let (first, count) = (getauxval(libc::AT_PHDR), getauxval(libc::AT_PHNUM));
    // SAFETY: the kernel has mapped that many there.
    unsafe { std::slice::from_raw_parts(first as *const Elf64_Phdr, count as usize) }
}

/// The executable is the only object.
#[unsafe(export_name = "ajs_libc_dl_iterate_phdr")]
unsafe extern "C" fn dl_iterate_phdr(
    visit: unsafe extern "C" fn(*mut dl_phdr_info, usize, *mut c_void) -> c_int,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the record holds only integers and nullable pointers.
    let mut object: dl_phdr_info = unsafe { std::mem::zeroed() };
    object.dlpi_name = c"".as_ptr();
    object.dlpi_phdr = segments().as_ptr();
    object.dlpi_phnum = segments().len() as u16;
    // SAFETY: C's contract.
    unsafe { visit(&mut object, size_of::<dl_phdr_info>(), data) }
}

/// A static executable has no dynamic symbols to find.
#[unsafe(export_name = "ajs_libc_dlsym")]
extern "C" fn dlsym(_library: *mut c_void, _name: *const c_void) -> *mut c_void {
    std::ptr::null_mut()
}
