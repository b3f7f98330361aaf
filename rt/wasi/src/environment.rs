//! The environment's variables, which nothing here changes.

use std::ffi::{CStr, c_char};
use std::ptr::null_mut;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::Relaxed;

/// Addresses of `NAME=value`, and then a null one.
static VARIABLES: AtomicPtr<*mut u8> = AtomicPtr::new(null_mut());

#[unsafe(export_name = "ajs_libc___wasilibc_get_environ")]
extern "C" fn variables() -> *mut *mut u8 {
    if VARIABLES.load(Relaxed).is_null() {
        // SAFETY: the call gets as much room as WASI has asked for, which is never freed.
        unsafe {
            let (count, size) = wasip1::environ_sizes_get().unwrap_or_default();
            let list = libc::calloc(count + 1, size_of::<*mut u8>()).cast();
            _ = wasip1::environ_get(list, libc::malloc(size).cast());
            VARIABLES.store(list, Relaxed);
        }
    }
    VARIABLES.load(Relaxed)
}

/// The value, which a zero follows.
pub fn get(name: &[u8]) -> Option<&'static [u8]> {
    // SAFETY: the list ends with a null address, and the others are C strings that stay.
    let entry = |index| unsafe {
        let entry = variables().add(index).read();
        (!entry.is_null()).then(|| CStr::from_ptr(entry.cast()).to_bytes())
    };
    (0..).map_while(entry).find_map(|entry| entry.strip_prefix(name)?.strip_prefix(b"="))
}

#[unsafe(export_name = "ajs_libc_getenv")]
unsafe extern "C" fn getenv(name: *const c_char) -> *const u8 {
    // SAFETY: C's contract.
    get(unsafe { CStr::from_ptr(name) }.to_bytes()).map_or(std::ptr::null(), <[u8]>::as_ptr)
}
