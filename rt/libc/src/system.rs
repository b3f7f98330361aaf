//! Address space, limits, and facts about the machine.

use std::ffi::{c_char, c_int};

use crate::errno::{fail, or_minus_one, system_calls};
use crate::image::page_size;
use crate::kernel::{Answer, Errno, call, decode};
use crate::processor::system_call;

system_calls! {
    mmap(at, size, access, flags, file, offset) = SYS_mmap(at, size, access, flags, file, offset);
    mmap64(at, size, access, flags, file, offset) = SYS_mmap(at, size, access, flags, file, offset);
    munmap(start, length) = SYS_munmap(start, length);
    mprotect(start, length, access) = SYS_mprotect(start, length, access);
    madvise(start, length, advice) = SYS_madvise(start, length, advice);
    getrlimit(resource, limit) = SYS_prlimit64(0, resource, 0, limit);
    getrandom(buffer, length, flags) = SYS_getrandom(buffer, length, flags);
    prctl(option, a, b, c, d) = SYS_prctl(option, a, b, c, d);
    uname(names) = SYS_uname(names);
    sched_yield() = SYS_sched_yield();
}

/// On x86-64 the last argument lies on the stack, which can be read even if it was not given.
#[unsafe(export_name = "ajs_libc_syscall")]
unsafe extern "C" fn syscall(
    number: i64,
    a: usize,
    b: usize,
    c: usize,
    d: usize,
    e: usize,
    f: usize,
) -> isize {
    // SAFETY: C's contract.
    or_minus_one(decode(unsafe { system_call(number, [a, b, c, d, e, f]) }))
}

#[unsafe(export_name = "ajs_libc_sched_getaffinity")]
unsafe extern "C" fn sched_getaffinity(task: c_int, size: usize, set: *mut u8) -> isize {
    // SAFETY: by C's contract the set has that size. The kernel may fill only its start.
    or_minus_one(unsafe {
        set.write_bytes(0, size);
        call!(SYS_sched_getaffinity, task, size, set).map(|_| 0)
    })
}

#[unsafe(export_name = "ajs_libc_sysconf")]
extern "C" fn sysconf(name: c_int) -> isize {
    match name {
        libc::_SC_PAGESIZE => page_size() as isize,
        libc::_SC_PHYS_PAGES => or_minus_one(physical_pages()),
        libc::_SC_NPROCESSORS_ONLN => or_minus_one(usable_processors()),
        _ => fail(Errno(libc::EINVAL)),
    }
}

fn physical_pages() -> Answer {
    // SAFETY: the record holds only integers, and the kernel writes to it only.
    let machine = unsafe {
        let mut machine: libc::sysinfo = std::mem::zeroed();
        call!(SYS_sysinfo, &raw mut machine)?;
        machine
    };
    Ok((machine.totalram as usize * machine.mem_unit as usize) >> page_size().trailing_zeros())
}

/// Rust asks only if its own set, of 1,024 processors, was too small.
fn usable_processors() -> Answer {
    let mut set = [0_u8; 1024];
    // SAFETY: the kernel writes to the set only.
    unsafe { call!(SYS_sched_getaffinity, 0, set.len(), set.as_mut_ptr()) }?;
    Ok((0..8 * set.len()).filter(|bit| set[bit / 8] >> (bit % 8) & 1 != 0).count())
}

/// Rust uses `posix_spawnp` only from this version on, in which it began to report that a program
/// could not be started. Ours does. Otherwise Rust would fork, which copies the page tables.
#[unsafe(export_name = "ajs_libc_gnu_get_libc_version")]
extern "C" fn gnu_get_libc_version() -> *const c_char {
    c"2.24".as_ptr()
}
