//! What is done with an open file. C's descriptors are WASI's.

use std::ffi::c_int;

use wasip1::{Ciovec, Fd, Filestat, Iovec};

use crate::errno::{self, Answer};

const STANDARD_STREAMS: Fd = 3;

/// The names that other systems have for these.
pub fn standard_stream(path: &str) -> Option<Fd> {
    match path.strip_prefix("/dev/")? {
        "stdin" | "fd/0" => Some(0),
        "stdout" | "fd/1" => Some(1),
        "stderr" | "fd/2" => Some(2),
        _ => None,
    }
}

fn count(answer: Answer<usize>) -> isize {
    errno::or(-1, answer.map(|count| count as isize))
}

#[unsafe(export_name = "ajs_libc_read")]
unsafe extern "C" fn read(file: Fd, buf: *mut u8, buf_len: usize) -> isize {
    // SAFETY: C's contract.
    count(unsafe {
        // Wasmtime calls a folder a bad descriptor.
        wasip1::fd_read(file, &[Iovec { buf, buf_len }]).map_err(|error| {
            match wasip1::fd_filestat_get(file).map(|it| it.filetype) {
                Ok(wasip1::FILETYPE_DIRECTORY) => wasip1::ERRNO_ISDIR,
                _ => error,
            }
        })
    })
}

#[unsafe(export_name = "ajs_libc_write")]
unsafe extern "C" fn write(file: Fd, buf: *const u8, buf_len: usize) -> isize {
    // SAFETY: C's contract.
    count(unsafe { wasip1::fd_write(file, &[Ciovec { buf, buf_len }]) })
}

#[unsafe(export_name = "ajs_libc_readv")]
unsafe extern "C" fn readv(file: Fd, parts: *const Iovec, length: usize) -> isize {
    // SAFETY: C's contract, and C's records are laid out as WASI's.
    count(unsafe { wasip1::fd_read(file, std::slice::from_raw_parts(parts, length)) })
}

#[unsafe(export_name = "ajs_libc_writev")]
unsafe extern "C" fn writev(file: Fd, parts: *const Ciovec, length: usize) -> isize {
    // SAFETY: the same.
    count(unsafe { wasip1::fd_write(file, std::slice::from_raw_parts(parts, length)) })
}

/// The standard streams stay open, since [`standard_stream`] lends them.
#[unsafe(export_name = "ajs_libc_close")]
unsafe extern "C" fn close(file: Fd) -> c_int {
    if file < STANDARD_STREAMS {
        return 0;
    }
    // SAFETY: C's contract.
    errno::status(unsafe { wasip1::fd_close(file) })
}

#[unsafe(export_name = "ajs_libc_lseek")]
extern "C" fn lseek(file: Fd, offset: i64, whence: c_int) -> i64 {
    let whence = match whence {
        libc::SEEK_SET => wasip1::WHENCE_SET,
        libc::SEEK_CUR => wasip1::WHENCE_CUR,
        _ => wasip1::WHENCE_END,
    };
    // SAFETY: it touches no memory.
    errno::or(-1, unsafe { wasip1::fd_seek(file, offset, whence) }.map(u64::cast_signed))
}

#[unsafe(export_name = "ajs_libc_ftruncate")]
extern "C" fn ftruncate(file: Fd, size: u64) -> c_int {
    // SAFETY: it touches no memory.
    errno::status(unsafe { wasip1::fd_filestat_set_size(file, size) })
}

#[unsafe(export_name = "ajs_libc_fsync")]
extern "C" fn fsync(file: Fd) -> c_int {
    // SAFETY: it touches no memory.
    errno::status(unsafe { wasip1::fd_sync(file) })
}

/// WASI has no permissions. As on Windows only the one to write counts, which every file keeps.
pub fn set_mode(mode: u32) -> Answer {
    (mode & libc::S_IWUSR != 0).then_some(()).ok_or(wasip1::ERRNO_NOSYS)
}

#[unsafe(export_name = "ajs_libc_fchmod")]
extern "C" fn fchmod(_: Fd, mode: u32) -> c_int {
    errno::status(set_mode(mode))
}

/// Only a debug build of Rust's library calls this, to see that a descriptor is open.
#[unsafe(export_name = "ajs_libc_fcntl")]
extern "C" fn fcntl(_: Fd, _command: c_int, _rest: usize) -> c_int {
    errno::status(Err(wasip1::ERRNO_NOSYS))
}

#[unsafe(export_name = "ajs_libc_futimens")]
extern "C" fn futimens(file: Fd, times: &[libc::timespec; 2]) -> c_int {
    let flags = [wasip1::FSTFLAGS_ATIM, wasip1::FSTFLAGS_MTIM].into_iter().zip(times);
    let flags = flags.filter(|(_, time)| time.tv_nsec != libc::UTIME_OMIT).map(|it| it.0).sum();
    let nanoseconds = |time: libc::timespec| match time.tv_nsec {
        libc::UTIME_OMIT => Some(0),
        rest => u64::try_from(time.tv_sec).ok()?.checked_mul(NANOS)?.checked_add(rest as u64),
    };
    errno::status(match times.map(nanoseconds) {
        // SAFETY: it touches no memory.
        [Some(read), Some(written)] => unsafe {
            wasip1::fd_filestat_set_times(file, read, written, flags)
        },
        _ => Err(wasip1::ERRNO_INVAL),
    })
}

/// By the convention of WASI's hosts, a terminal is a device that cannot seek.
#[unsafe(export_name = "ajs_libc_isatty")]
extern "C" fn isatty(file: Fd) -> c_int {
    let seeking = wasip1::RIGHTS_FD_SEEK | wasip1::RIGHTS_FD_TELL;
    // SAFETY: it touches no memory.
    let is_terminal = unsafe { wasip1::fd_fdstat_get(file) }.is_ok_and(|it| {
        it.fs_filetype == wasip1::FILETYPE_CHARACTER_DEVICE && it.fs_rights_base & seeking == 0
    });
    is_terminal.into()
}

#[unsafe(export_name = "ajs_libc_fstat")]
unsafe extern "C" fn fstat(file: Fd, place: *mut libc::stat) -> c_int {
    // SAFETY: C's contract.
    unsafe { describe(wasip1::fd_filestat_get(file), place) }
}

const NANOS: u64 = 1_000_000_000;

pub fn timespec(nanoseconds: u64) -> libc::timespec {
    libc::timespec { tv_sec: (nanoseconds / NANOS) as i64, tv_nsec: (nanoseconds % NANOS) as i32 }
}

/// # Safety
/// `place` must have room for a record.
pub unsafe fn describe(answer: Answer<Filestat>, place: *mut libc::stat) -> c_int {
    errno::status(answer.map(|file| {
        // SAFETY: the caller's promise, and the record holds only integers.
        let record = unsafe {
            place.write_bytes(0, 1);
            &mut *place
        };
        (record.st_dev, record.st_ino, record.st_nlink) = (file.dev, file.ino, file.nlink);
        record.st_size = file.size.cast_signed();
        [record.st_atim, record.st_mtim, record.st_ctim] =
            [file.atim, file.mtim, file.ctim].map(timespec);
        record.st_mode = match file.filetype {
            wasip1::FILETYPE_REGULAR_FILE => libc::S_IFREG | 0o666,
            wasip1::FILETYPE_DIRECTORY => libc::S_IFDIR | 0o777,
            wasip1::FILETYPE_SYMBOLIC_LINK => libc::S_IFLNK | 0o777,
            _ => libc::S_IFCHR | 0o666,
        };
    }))
}
