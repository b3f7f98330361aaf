//! How C functions report errors. WASI's numbers are C's.

use std::ffi::c_int;
use std::io::Write;
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::Relaxed;

use wasip1::Errno;

pub type Answer<T = ()> = Result<T, Errno>;

#[unsafe(export_name = "ajs_libc_errno")]
static ERRNO: AtomicI32 = AtomicI32::new(0);

/// Gives `failure` after setting `errno`.
pub fn or<T>(failure: T, answer: Answer<T>) -> T {
    answer.inspect_err(|error| ERRNO.store(error.raw().into(), Relaxed)).unwrap_or(failure)
}

pub fn status(answer: Answer) -> c_int {
    or(-1, answer.map(|()| 0))
}

/// Every module holds these, so the others go by their number. The words are those of Linux.
fn text_of(code: c_int) -> &'static str {
    match code {
        libc::EACCES => "Permission denied",
        libc::EBADF => "Bad file descriptor",
        libc::EEXIST => "File exists",
        libc::EFBIG => "File too large",
        libc::EINVAL => "Invalid argument",
        libc::EIO => "Input/output error",
        libc::EISDIR => "Is a directory",
        libc::ELOOP => "Too many levels of symbolic links",
        libc::EMFILE => "Too many open files",
        libc::ENAMETOOLONG => "File name too long",
        libc::ENOENT => "No such file or directory",
        libc::ENOSPC => "No space left on device",
        libc::ENOSYS | libc::ENOTSUP => "WASI does not support this",
        libc::ENOTCAPABLE => "The WASI host has not opened that folder to the program",
        libc::ENOTDIR => "Not a directory",
        libc::ENOTEMPTY => "Directory not empty",
        libc::EPERM => "Operation not permitted",
        libc::EPIPE => "Broken pipe",
        libc::EROFS => "Read-only file system",
        _ => "Unknown error",
    }
}

#[unsafe(export_name = "ajs_libc_strerror_r")]
unsafe extern "C" fn strerror_r(code: c_int, buffer: *mut u8, size: usize) -> c_int {
    // SAFETY: by C's contract the buffer has that size. Its last byte stays zero.
    let mut room = unsafe {
        buffer.write_bytes(0, size);
        std::slice::from_raw_parts_mut(buffer, size.saturating_sub(1))
    };
    room.write_all(text_of(code).as_bytes()).map_or(libc::ERANGE, |()| 0)
}
