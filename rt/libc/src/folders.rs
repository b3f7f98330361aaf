//! Reading a folder. On these processors C's `dirent64` is laid out as the kernel's.

use std::ffi::{c_char, c_int};

use libc::{AT_FDCWD, O_CLOEXEC, O_DIRECTORY, O_RDONLY, dirent64};

use crate::errno::{fail, or_minus_one};
use crate::kernel::{self, Answer, Errno, call};

const ROOM: usize = 31 << 10;

/// A `DIR`, which has a mapping of its own.
#[repr(C)]
struct Folder {
    descriptor: c_int,
    /// The entries that have been fetched and not given out are the bytes between these.
    start: usize,
    end: usize,
    entries: [u8; ROOM],
    /// A caller may take the last entry for a whole record.
    spare: [u8; size_of::<dirent64>()],
}

fn or_null<T>(answer: Answer<*mut T>) -> *mut T {
    answer.unwrap_or_else(|error| {
        fail(error);
        std::ptr::null_mut()
    })
}

#[unsafe(export_name = "ajs_libc_opendir")]
unsafe extern "C" fn opendir(path: *const c_char) -> *mut Folder {
    // SAFETY: C's contract. Zeroed memory is a folder with no entries fetched.
    or_null(unsafe {
        call!(SYS_openat, AT_FDCWD, path, O_RDONLY | O_DIRECTORY | O_CLOEXEC).and_then(|opened| {
            let Some(address) = kernel::map(0, size_of::<Folder>(), 0) else {
                _ = call!(SYS_close, opened);
                return Err(Errno(libc::ENOMEM));
            };
            let folder = address as *mut Folder;
            (*folder).descriptor = opened as c_int;
            Ok(folder)
        })
    })
}

#[unsafe(export_name = "ajs_libc_readdir64")]
extern "C" fn readdir64(folder: &mut Folder) -> *mut dirent64 {
    if folder.start == folder.end {
        // SAFETY: the kernel writes to the entries only.
        match unsafe { call!(SYS_getdents64, folder.descriptor, folder.entries.as_mut_ptr(), ROOM) }
        {
            Ok(length @ 1..) => (folder.start, folder.end) = (0, length),
            at_end => return or_null(at_end.map(|_| std::ptr::null_mut())),
        }
    }
    let entry = folder.entries.as_mut_ptr().wrapping_add(folder.start).cast::<dirent64>();
    // SAFETY: the kernel has put an aligned record there.
    folder.start += usize::from(unsafe { (*entry).d_reclen });
    entry
}

#[unsafe(export_name = "ajs_libc_dirfd")]
extern "C" fn dirfd(folder: &Folder) -> c_int {
    folder.descriptor
}

#[unsafe(export_name = "ajs_libc_closedir")]
unsafe extern "C" fn closedir(folder: *mut Folder) -> isize {
    // SAFETY: by C's contract it came from `opendir`, and nothing uses it again.
    unsafe {
        let closed = call!(SYS_close, (*folder).descriptor);
        kernel::unmap(folder as usize, size_of::<Folder>());
        or_minus_one(closed)
    }
}
