//! Files, pipes and sockets. On these processors C's records are laid out as the kernel's.

use std::ffi::c_int;

use libc::AT_FDCWD;

use crate::errno::{fail, or_minus_one, system_calls};
use crate::kernel::{Errno, call};

system_calls! {
    open(path, flags, mode) = SYS_openat(AT_FDCWD, path, flags, mode);
    open64(path, flags, mode) = SYS_openat(AT_FDCWD, path, flags, mode);
    close(file) = SYS_close(file);
    read(file, buffer, length) = SYS_read(file, buffer, length);
    write(file, buffer, length) = SYS_write(file, buffer, length);
    readv(file, buffers, count) = SYS_readv(file, buffers, count);
    writev(file, buffers, count) = SYS_writev(file, buffers, count);
    lseek64(file, offset, origin) = SYS_lseek(file, offset, origin);
    ftruncate64(file, length) = SYS_ftruncate(file, length);
    fsync(file) = SYS_fsync(file);
    fchmod(file, mode) = SYS_fchmod(file, mode);
    futimens(file, times) = SYS_utimensat(file, 0, times, 0);
    fcntl(file, command, argument) = SYS_fcntl(file, command, argument);
    ioctl(file, request, argument) = SYS_ioctl(file, request, argument);
    pipe2(ends, flags) = SYS_pipe2(ends, flags);

    fstat64(file, status) = SYS_fstat(file, status);
    stat64(path, status) = SYS_newfstatat(AT_FDCWD, path, status, 0);
    lstat64(path, status) = SYS_newfstatat(AT_FDCWD, path, status, libc::AT_SYMLINK_NOFOLLOW);
    fstatat64(folder, path, status, flags) = SYS_newfstatat(folder, path, status, flags);
    /// Where the kernel lacks it, Rust falls back on the four above.
    statx(folder, path, flags, mask, status) = SYS_statx(folder, path, flags, mask, status);

    readlink(path, buffer, size) = SYS_readlinkat(AT_FDCWD, path, buffer, size);
    unlink(path) = SYS_unlinkat(AT_FDCWD, path, 0);
    #[cfg(not(target_arch = "riscv64"))]
    rename(old, new) = SYS_renameat(AT_FDCWD, old, AT_FDCWD, new);
    #[cfg(target_arch = "riscv64")]
    rename(old, new) = SYS_renameat2(AT_FDCWD, old, AT_FDCWD, new, 0);
    chdir(path) = SYS_chdir(path);
    mkdir(path, mode) = SYS_mkdirat(AT_FDCWD, path, mode);
    rmdir(path) = SYS_unlinkat(AT_FDCWD, path, libc::AT_REMOVEDIR);
    symlink(target, path) = SYS_symlinkat(target, AT_FDCWD, path);
    linkat(from, old, to, new, flags) = SYS_linkat(from, old, to, new, flags);
    chmod(path, mode) = SYS_fchmodat(AT_FDCWD, path, mode);
    access(path, mode) = SYS_faccessat(AT_FDCWD, path, mode);
    umask(mask) = SYS_umask(mask);

    socketpair(domain, kind, protocol, ends) = SYS_socketpair(domain, kind, protocol, ends);
    recv(socket, buffer, length, flags) = SYS_recvfrom(socket, buffer, length, flags, 0, 0);
    recvmsg(socket, message, flags) = SYS_recvmsg(socket, message, flags);
    sendmsg(socket, message, flags) = SYS_sendmsg(socket, message, flags);
}

#[unsafe(export_name = "ajs_libc_dup2")]
unsafe extern "C" fn dup2(old: c_int, new: c_int) -> isize {
    // SAFETY: C's contract. `dup3` refuses equal descriptors, which need only be open.
    or_minus_one(unsafe {
        if old == new {
            call!(SYS_fcntl, old, libc::F_GETFD).map(|_| new as usize)
        } else {
            call!(SYS_dup3, old, new, 0)
        }
    })
}

#[unsafe(export_name = "ajs_libc_poll")]
unsafe extern "C" fn poll(files: *mut libc::pollfd, count: usize, milliseconds: c_int) -> isize {
    let wait = i64::from(milliseconds);
    let mut time = libc::timespec { tv_sec: wait / 1000, tv_nsec: wait % 1000 * 1_000_000 };
    let limit = if wait < 0 { std::ptr::null_mut() } else { &raw mut time };
    // SAFETY: C's contract.
    or_minus_one(unsafe { call!(SYS_ppoll, files, count, limit) })
}

#[unsafe(export_name = "ajs_libc_isatty")]
extern "C" fn isatty(file: c_int) -> c_int {
    let mut settings = std::mem::MaybeUninit::<libc::termios>::uninit();
    // SAFETY: the kernel's record is shorter than C's.
    let answer = unsafe { call!(SYS_ioctl, file, libc::TCGETS, settings.as_mut_ptr()) };
    (or_minus_one(answer) == 0).into()
}

/// The buffer must be given.
#[unsafe(export_name = "ajs_libc_getcwd")]
unsafe extern "C" fn getcwd(buffer: *mut u8, size: usize) -> *mut u8 {
    // SAFETY: C's contract.
    let error = match unsafe { call!(SYS_getcwd, buffer, size) } {
        // SAFETY: the call has put a string there.
        Ok(_) if unsafe { *buffer } == b'/' => return buffer,
        // The folder lies outside the process's root.
        Ok(_) => Errno(libc::ENOENT),
        Err(error) => error,
    };
    fail(error);
    std::ptr::null_mut()
}
