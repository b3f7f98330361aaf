//! Signals.

use std::ffi::{c_int, c_uint};

use crate::errno::{code_of, fail, or_minus_one, system_calls};
use crate::kernel::{Answer, Errno, call};

/// The kernel's set of signals, which is also the first word of C's.
pub type Set = u64;

pub const EVERY: std::ops::RangeInclusive<c_int> = 1..=Set::BITS as c_int;

pub fn only(signal: c_int) -> Set {
    1 << (signal - 1)
}

/// The kernel's `struct sigaction`. riscv64 has no restorer, and takes its zero for the mask.
#[derive(Default)]
#[repr(C)]
struct Action {
    handler: usize,
    flags: u64,
    restorer: usize,
    mask: Set,
}

/// Gives the handler that a signal had, and sets a new one if that is given.
///
/// # Safety
/// A handler must be fit to run at any time.
pub unsafe fn swap_handler(signal: c_int, handler: Option<usize>) -> Answer {
    let action = handler.map(|handler| {
        let action = Action { handler, flags: libc::SA_RESTART as u64, ..Action::default() };
        // The other processors' kernels supply the way back from a handler.
        #[cfg(target_arch = "x86_64")]
        let action = {
            const SA_RESTORER: u64 = 0x0400_0000;
            let restorer = crate::processor::return_from_signal as *const () as usize;
            Action { flags: action.flags | SA_RESTORER, restorer, ..action }
        };
        action
    });
    let new = action.as_ref().map_or(std::ptr::null(), std::ptr::from_ref);
    let mut old = Action::default();
    // SAFETY: both records are ours, and the caller answers for the handler.
    unsafe { call!(SYS_rt_sigaction, signal, new, &raw mut old, size_of::<Set>()) }?;
    Ok(old.handler)
}

/// Makes these the signals that wait for this thread, and gives those that did before.
pub fn swap_mask(mask: Set) -> Set {
    let (new, mut old): (_, Set) = (&raw const mask, 0);
    // SAFETY: both sets are ours, and so the call cannot fail.
    _ = unsafe {
        call!(SYS_rt_sigprocmask, libc::SIG_SETMASK, new, &raw mut old, size_of::<Set>())
    };
    old
}

system_calls! {
    sigaltstack(new, old) = SYS_sigaltstack(new, old);
    pause() = SYS_ppoll(0, 0, 0, 0);
}

#[unsafe(export_name = "ajs_libc_signal")]
unsafe extern "C" fn signal(signal: c_int, handler: usize) -> isize {
    // SAFETY: C's contract.
    or_minus_one(unsafe { swap_handler(signal, Some(handler)) })
}

#[unsafe(export_name = "ajs_libc_raise")]
#[inline(never)]
pub extern "C" fn raise(signal: c_int) -> isize {
    // SAFETY: the signal goes to this thread, and whoever set its handler answers for that.
    or_minus_one(unsafe { call!(SYS_gettid).and_then(|thread| call!(SYS_tkill, thread, signal)) })
}

#[unsafe(export_name = "ajs_libc_alarm")]
extern "C" fn alarm(seconds: c_uint) -> c_uint {
    let time = |tv_sec| libc::timeval { tv_sec, tv_usec: 0 };
    let new = libc::itimerval { it_interval: time(0), it_value: time(seconds.into()) };
    let mut old = new;
    // SAFETY: both records are ours and valid, and so the call cannot fail.
    _ = unsafe { call!(SYS_setitimer, libc::ITIMER_REAL, &raw const new, &raw mut old) };
    old.it_value.tv_sec as c_uint + c_uint::from(old.it_value.tv_usec > 0)
}

#[unsafe(export_name = "ajs_libc_sigemptyset")]
unsafe extern "C" fn sigemptyset(set: *mut libc::sigset_t) -> c_int {
    // SAFETY: C's contract.
    unsafe { set.write_bytes(0, 1) };
    0
}

#[unsafe(export_name = "ajs_libc_sigaddset")]
extern "C" fn sigaddset(set: &mut Set, signal: c_int) -> isize {
    if !EVERY.contains(&signal) {
        return fail(Errno(libc::EINVAL));
    }
    *set |= only(signal);
    0
}

#[unsafe(export_name = "ajs_libc_pthread_sigmask")]
unsafe extern "C" fn pthread_sigmask(how: c_int, new: *const Set, old: *mut Set) -> c_int {
    // SAFETY: C's contract.
    code_of(unsafe { call!(SYS_rt_sigprocmask, how, new, old, size_of::<Set>()) })
}
