//! 64-bit Arm.

use std::arch::{asm, naked_asm};

#[inline(always)]
pub unsafe fn system_call(number: i64, [a, b, c, d, e, f]: [usize; 6]) -> isize {
    let answer;
    // SAFETY: the caller answers for the call. The kernel changes only x0.
    unsafe {
        asm!(
            "svc 0",
            in("x8") number, inlateout("x0") a => answer,
            in("x1") b, in("x2") c, in("x3") d, in("x4") e, in("x5") f, options(nostack),
        );
    }
    answer
}

#[inline(always)]
pub fn thread_pointer() -> usize {
    let address;
    // SAFETY: it only reads a register.
    unsafe { asm!("mrs {}, tpidr_el0", out(reg) address, options(nostack, pure, readonly)) };
    address
}

pub unsafe fn set_thread_pointer(address: usize) {
    // SAFETY: the caller has laid out a thread's area there.
    unsafe { asm!("msr tpidr_el0, {}", in(reg) address, options(nostack)) };
}

#[unsafe(naked)]
pub unsafe extern "C" fn clone(
    flags: usize,
    stack: usize,
    id: *mut u32,
    thread_pointer: usize,
    body: unsafe extern "C" fn(usize) -> !,
    argument: usize,
) -> isize {
    naked_asm!(
        "mov x6, x4",
        "mov x4, x2",
        "mov x8, {number}",
        "svc 0",
        "cbz x0, 2f",
        "ret",
        "2: mov x29, xzr",
        "mov x0, x5",
        "blr x6",
        number = const libc::SYS_clone,
    )
}

#[unsafe(naked)]
pub unsafe extern "C" fn unmap_and_exit(start: usize, length: usize) -> ! {
    naked_asm!(
        "mov x8, {unmap}", "svc 0", "mov x0, xzr", "mov x8, {exit}", "svc 0",
        unmap = const libc::SYS_munmap, exit = const libc::SYS_exit,
    )
}

macro_rules! entry {
    ($run:path) => {
        std::arch::naked_asm!(
            ".weak main",
            "mov x29, xzr",
            "mov x30, xzr",
            "mov x0, sp",
            "adrp x1, :got:main",
            "ldr x1, [x1, :got_lo12:main]",
            "b {run}",
            run = sym $run,
        )
    };
}
pub(crate) use entry;
