//! What is done with a file by its path.

use std::ffi::{c_char, c_int};

use wasip1::{Fd, Filestat, LOOKUPFLAGS_SYMLINK_FOLLOW as FOLLOW, Rights};

use crate::descriptors::{describe, set_mode, standard_stream};
use crate::errno::{self, Answer};
use crate::paths::{self, Place};

const READING: Rights = wasip1::RIGHTS_FD_READ | wasip1::RIGHTS_FD_READDIR;
const WRITING: Rights = wasip1::RIGHTS_FD_WRITE
    | wasip1::RIGHTS_FD_DATASYNC
    | wasip1::RIGHTS_FD_ALLOCATE
    | wasip1::RIGHTS_FD_FILESTAT_SET_SIZE;

/// C's flags hold WASI's two kinds, the one 12 bits above the other.
pub fn open_place(Place { root, path }: &Place, flags: c_int) -> Answer<Fd> {
    let unless = |flag: c_int, rights: Rights| if flags & flag == 0 { rights } else { 0 };
    let lookup = if flags & libc::O_NOFOLLOW == 0 { FOLLOW } else { 0 };
    let [of_descriptor, of_opening] = [flags, flags >> 12].map(|bits| (bits & 0xFFF) as u16);
    // SAFETY: these touch only the path.
    unsafe {
        // A host takes the rights that are asked for as the mode of access.
        let all = wasip1::fd_fdstat_get(*root)?.fs_rights_inheriting;
        let rights = all & !unless(libc::O_RDONLY, READING) & !unless(libc::O_WRONLY, WRITING);
        wasip1::path_open(*root, lookup, path, of_opening, rights, all, of_descriptor)
    }
}

/// C passes the mode, which WASI has no use for, in memory.
#[unsafe(export_name = "ajs_libc_open")]
unsafe extern "C" fn open(path: *const c_char, flags: c_int, _rest: usize) -> c_int {
    let open =
        |path| standard_stream(path).map_or_else(|| open_place(&Place::of(path)?, flags), Ok);
    // SAFETY: C's contract.
    errno::or(-1, unsafe { paths::text(path) }.and_then(open).map(Fd::cast_signed))
}

#[unsafe(export_name = "ajs_libc_stat")]
unsafe extern "C" fn stat(path: *const c_char, place: *mut libc::stat) -> c_int {
    // SAFETY: C's contract.
    unsafe {
        let ask = |path| match standard_stream(path) {
            Some(stream) => wasip1::fd_filestat_get(stream)
                .map(|it| Filestat { filetype: wasip1::FILETYPE_CHARACTER_DEVICE, ..it }),
            None => {
                Place::of(path).and_then(|it| wasip1::path_filestat_get(it.root, FOLLOW, &it.path))
            }
        };
        describe(paths::text(path).and_then(ask), place)
    }
}

/// Exports C functions of one path: `name(parameters) = |root, path| call;`.
macro_rules! on_path {
    ($($name:ident($($parameter:ident: $ty:ty),*) = |$root:pat, $path:pat_param| $call:expr;)*) => {$(
        #[unsafe(export_name = concat!("ajs_libc_", stringify!($name)))]
        unsafe extern "C" fn $name(path: *const c_char, $($parameter: $ty),*) -> c_int {
            // SAFETY: C's contract.
            let place = unsafe { Place::at(path) };
            // SAFETY: the same.
            #[allow(unused_unsafe, reason = "a call may do nothing")]
            errno::or(-1, place.and_then(|Place { root: $root, path: $path }| unsafe { $call }))
        }
    )*};
}

on_path! {
    lstat(place: *mut libc::stat) =
        |root, path| Ok(describe(wasip1::path_filestat_get(root, 0, &path), place));
    unlink() = |root, path| wasip1::path_unlink_file(root, &path).map(|()| 0);
    rmdir() = |root, path| wasip1::path_remove_directory(root, &path).map(|()| 0);
    mkdir(_mode: u32) = |root, path| wasip1::path_create_directory(root, &path).map(|()| 0);
    chmod(mode: u32) = |_, _| set_mode(mode).map(|()| 0);
    readlink(buffer: *mut u8, size: usize) =
        |root, path| wasip1::path_readlink(root, &path, buffer, size).map(|length| length as c_int);
    rename(new: *const c_char) = |root, path| {
        let new = Place::at(new)?;
        wasip1::path_rename(root, &path, new.root, &new.path).map(|()| 0)
    };
    link(new: *const c_char) = |root, path| {
        let new = Place::at(new)?;
        wasip1::path_link(root, 0, &path, new.root, &new.path).map(|()| 0)
    };
}

/// Rust's library passes only the current folder, and no flag.
#[unsafe(export_name = "ajs_libc_linkat")]
unsafe extern "C" fn linkat(
    _: c_int,
    old: *const c_char,
    _: c_int,
    new: *const c_char,
    _: c_int,
) -> c_int {
    // SAFETY: C's contract.
    unsafe { link(old, new) }
}

#[unsafe(export_name = "ajs_libc_symlink")]
unsafe extern "C" fn symlink(target: *const c_char, path: *const c_char) -> c_int {
    // SAFETY: C's contract.
    errno::status(unsafe {
        Place::at(path).and_then(|it| wasip1::path_symlink(paths::text(target)?, it.root, &it.path))
    })
}
