//! Reading the clocks, and sleeping.

use std::ffi::{CStr, c_int};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use libc::timespec;

use super::vdso;
use crate::errno::{code_of, or_minus_one};
use crate::image::getauxval;
use crate::kernel::{call, decode};
use crate::processor::system_call;

/// It gives zero, or an error as the kernel does.
type Reader = unsafe extern "C" fn(c_int, *mut timespec) -> c_int;

const NAME: &CStr =
    if cfg!(target_arch = "aarch64") { c"__kernel_clock_gettime" } else { c"__vdso_clock_gettime" };

/// The address of a `Reader`, once one has been chosen.
static READER: AtomicUsize = AtomicUsize::new(0);

unsafe extern "C" fn ask_kernel(clock: c_int, time: *mut timespec) -> c_int {
    let arguments = [clock as usize, time as usize, 0, 0, 0, 0];
    // SAFETY: the contract of `clock_gettime`.
    unsafe { system_call(libc::SYS_clock_gettime, arguments) as c_int }
}

#[cold]
fn choose_reader() -> usize {
    let base = getauxval(libc::AT_SYSINFO_EHDR) as usize;
    // SAFETY: the kernel says that the library lies there.
    let fast = if base == 0 { None } else { unsafe { vdso::find(base, NAME) } };
    let reader = fast.unwrap_or(ask_kernel as Reader as usize);
    READER.store(reader, Relaxed);
    reader
}

#[unsafe(export_name = "ajs_libc_clock_gettime")]
unsafe extern "C" fn clock_gettime(clock: c_int, time: *mut timespec) -> isize {
    let reader = match READER.load(Relaxed) {
        0 => choose_reader(),
        chosen => chosen,
    };
    // SAFETY: it is the address of such a function, and the rest is C's contract.
    let answer = unsafe { std::mem::transmute::<usize, Reader>(reader)(clock, time) };
    or_minus_one(decode(answer as isize))
}

#[unsafe(export_name = "ajs_libc_clock_nanosleep")]
unsafe extern "C" fn clock_nanosleep(
    clock: c_int,
    flags: c_int,
    time: *const timespec,
    rest: *mut timespec,
) -> c_int {
    // SAFETY: C's contract.
    code_of(unsafe { call!(SYS_clock_nanosleep, clock, flags, time, rest) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kernels_library_tells_the_same_time_as_the_kernel() {
        let read = |reader: Reader| {
            let mut time = timespec { tv_sec: 0, tv_nsec: 0 };
            // SAFETY: it writes to `time` only.
            assert_eq!(unsafe { reader(libc::CLOCK_MONOTONIC, &mut time) }, 0);
            (time.tv_sec, time.tv_nsec)
        };
        // SAFETY: the library lies where the kernel says, and the function is a `Reader`.
        let fast = unsafe {
            // An emulator may have none.
            let base @ 1.. = libc::getauxval(libc::AT_SYSINFO_EHDR) as usize else { return };
            assert_eq!(vdso::find(base, c"__vdso_clock"), None);
            std::mem::transmute::<usize, Reader>(vdso::find(base, NAME).unwrap())
        };
        assert!([read(ask_kernel), read(fast), read(ask_kernel)].is_sorted());
    }
}
