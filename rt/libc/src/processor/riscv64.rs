//! 64-bit RISC-V.

use std::arch::{asm, naked_asm};

#[inline(always)]
pub unsafe fn system_call(number: i64, [a, b, c, d, e, f]: [usize; 6]) -> isize {
    let answer;
    // SAFETY: the caller answers for the call. The kernel changes only a0.
    unsafe {
        asm!(
            "ecall",
            in("a7") number, inlateout("a0") a => answer,
            in("a1") b, in("a2") c, in("a3") d, in("a4") e, in("a5") f, options(nostack),
        );
    }
    answer
}

#[inline(always)]
pub fn thread_pointer() -> usize {
    let address;
    // SAFETY: it only reads a register.
    unsafe { asm!("mv {}, tp", out(reg) address, options(nostack, pure, readonly)) };
    address
}

pub unsafe fn set_thread_pointer(address: usize) {
    // SAFETY: the caller has laid out a thread's area there.
    unsafe { asm!("mv tp, {}", in(reg) address, options(nostack)) };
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
        "mv a6, a4",
        "mv a4, a2",
        "li a7, {number}",
        "ecall",
        "beqz a0, 2f",
        "ret",
        "2: li s0, 0",
        "mv a0, a5",
        "jalr a6",
        number = const libc::SYS_clone,
    )
}

#[unsafe(naked)]
pub unsafe extern "C" fn unmap_and_exit(start: usize, length: usize) -> ! {
    naked_asm!(
        "li a7, {unmap}", "ecall", "li a0, 0", "li a7, {exit}", "ecall",
        unmap = const libc::SYS_munmap, exit = const libc::SYS_exit,
    )
}

/// It leaves `gp` alone, so the linker must not address anything through that.
macro_rules! entry {
    ($run:path) => {
        std::arch::naked_asm!(
            ".weak main",
            "li s0, 0",
            "li ra, 0",
            "mv a0, sp",
            "2: auipc a1, %got_pcrel_hi(main)",
            "ld a1, %pcrel_lo(2b)(a1)",
            "tail {run}",
            run = sym $run,
        )
    };
}
pub(crate) use entry;
