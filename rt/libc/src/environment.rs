//! The environment's variables, which nothing changes.

use std::ffi::{CStr, c_char};
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::Relaxed;

/// Strings of the form `NAME=value`, up to a null pointer.
#[unsafe(export_name = "ajs_libc_environ")]
pub static ENVIRON: AtomicPtr<*const c_char> = AtomicPtr::new(std::ptr::null_mut());

pub fn variable(name: &[u8]) -> Option<&'static [u8]> {
    let mut entry = ENVIRON.load(Relaxed);
    loop {
        // SAFETY: the list and its strings last as long as the process, and this stops at its end.
        let text = unsafe { CStr::from_ptr(*entry.as_ref().filter(|text| !text.is_null())?) };
        if let Some([b'=', value @ ..]) = text.to_bytes().strip_prefix(name) {
            return Some(value);
        }
        entry = entry.wrapping_add(1);
    }
}

#[unsafe(export_name = "ajs_libc_getenv")]
unsafe extern "C" fn getenv(name: *const c_char) -> *const u8 {
    // SAFETY: C's contract.
    let name = unsafe { CStr::from_ptr(name) };
    // The value ends where its entry does, at a zero.
    variable(name.to_bytes()).map_or(std::ptr::null(), <[u8]>::as_ptr)
}
