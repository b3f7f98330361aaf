//! This process: who it is, its children, and its end.

use std::ffi::c_int;

use crate::errno::system_calls;
use crate::kernel::call;
use crate::signals;

system_calls! {
    getpid() = SYS_getpid();
    getppid() = SYS_getppid();
    getuid() = SYS_getuid();
    geteuid() = SYS_geteuid();
    getgid() = SYS_getgid();
    getegid() = SYS_getegid();
    getrusage(whose, usage) = SYS_getrusage(whose, usage);
    kill(process, signal) = SYS_kill(process, signal);
    gettid() = SYS_gettid();
    waitpid(child, status, options) = SYS_wait4(child, status, options, 0);
    waitid(kind, id, report, options) = SYS_waitid(kind, id, report, options, 0);
}

// Rust has these for the commands that `posix_spawnp` cannot express. Between `fork` and `execvp`
// there is one thread, and it does not allocate, so the plain calls are enough.
system_calls! {
    fork() = SYS_clone(libc::SIGCHLD);
    chroot(path) = SYS_chroot(path);
    setuid(user) = SYS_setuid(user);
    setgid(group) = SYS_setgid(group);
    setgroups(count, groups) = SYS_setgroups(count, groups);
    setpgid(process, group) = SYS_setpgid(process, group);
    setsid() = SYS_setsid();
}

/// Nothing can have asked to run at the end, and there are no C streams to flush.
#[unsafe(export_name = "ajs_libc_exit")]
pub extern "C" fn exit(status: c_int) -> ! {
    loop {
        // SAFETY: it ends every thread.
        _ = unsafe { call!(SYS_exit_group, status) };
    }
}

#[unsafe(export_name = "ajs_libc__exit")]
extern "C" fn exit_at_once(status: c_int) -> ! {
    exit(status)
}

#[unsafe(export_name = "ajs_libc_abort")]
#[inline(never)]
pub extern "C" fn abort() -> ! {
    // SAFETY: the default action runs none of our code.
    _ = unsafe { signals::swap_handler(libc::SIGABRT, Some(libc::SIG_DFL)) };
    signals::swap_mask(!signals::only(libc::SIGABRT));
    signals::raise(libc::SIGABRT);
    // The first process of a container does not get its own signals.
    exit(128 + libc::SIGABRT)
}
