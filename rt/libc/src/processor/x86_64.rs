//! x86-64.

use std::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use std::arch::{asm, naked_asm};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

static HAS_AVX2: AtomicBool = AtomicBool::new(false);

/// It is false until `detect_features` has run.
#[inline(always)]
pub fn has_avx2() -> bool {
    HAS_AVX2.load(Relaxed)
}

/// Rust's own detection is ten times as large, and asks far more questions, each of which is slow
/// in a virtual machine.
pub fn detect_features() {
    const OSXSAVE_AND_AVX: u32 = 0b11 << 27;
    const SAVES_XMM_AND_YMM: u64 = 0b110;
    const AVX2: u32 = 1 << 5;
    // A processor with XSAVE describes it in leaf 13, so it has leaf 7.
    let has_avx2 = __cpuid(1).ecx & OSXSAVE_AND_AVX == OSXSAVE_AND_AVX
        // SAFETY: OSXSAVE says that the instruction works.
        && unsafe { _xgetbv(0) } & SAVES_XMM_AND_YMM == SAVES_XMM_AND_YMM
        && __cpuid_count(7, 0).ebx & AVX2 != 0;
    HAS_AVX2.store(has_avx2, Relaxed);
}

#[inline(always)]
pub unsafe fn system_call(number: i64, [a, b, c, d, e, f]: [usize; 6]) -> isize {
    let answer;
    // SAFETY: the caller answers for the call. The kernel changes only these three registers.
    unsafe {
        asm!(
            "syscall",
            inlateout("rax") number as isize => answer,
            in("rdi") a, in("rsi") b, in("rdx") c, in("r10") d, in("r8") e, in("r9") f,
            lateout("rcx") _, lateout("r11") _, options(nostack),
        );
    }
    answer
}

#[inline(always)]
pub fn thread_pointer() -> usize {
    let address;
    // SAFETY: by the psABI, the word at the thread pointer holds its own address.
    unsafe { asm!("mov {}, fs:0", out(reg) address, options(nostack, pure, readonly)) };
    address
}

pub unsafe fn set_thread_pointer(address: usize) {
    const ARCH_SET_FS: usize = 0x1002;
    // SAFETY: the caller has laid out a thread's area there.
    unsafe { system_call(libc::SYS_arch_prctl, [ARCH_SET_FS, address, 0, 0, 0, 0]) };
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
        "mov r10, rdx",
        "xchg r8, rcx",
        // The call overwrites rcx, so the body goes by the new stack.
        "sub rsi, 8",
        "mov [rsi], rcx",
        "mov eax, {number}",
        "syscall",
        "test rax, rax",
        "jz 2f",
        "ret",
        "2: xor ebp, ebp",
        "pop rax",
        "mov rdi, r9",
        "call rax",
        number = const libc::SYS_clone,
    )
}

#[unsafe(naked)]
pub unsafe extern "C" fn unmap_and_exit(start: usize, length: usize) -> ! {
    naked_asm!(
        "mov eax, {unmap}", "syscall", "xor edi, edi", "mov eax, {exit}", "syscall",
        unmap = const libc::SYS_munmap, exit = const libc::SYS_exit,
    )
}

/// Where a signal's handler returns to. Debuggers know a signal's frame by these very bytes.
#[unsafe(naked)]
pub unsafe extern "C" fn return_from_signal() -> ! {
    naked_asm!("mov rax, {number}", "syscall", number = const libc::SYS_rt_sigreturn)
}

macro_rules! entry {
    ($run:path) => {
        std::arch::naked_asm!(
            ".weak main",
            "xor ebp, ebp",
            "mov rdi, rsp",
            "mov rsi, [rip + main@GOTPCREL]",
            "and rsp, -16",
            "call {run}",
            run = sym $run,
        )
    };
}
pub(crate) use entry;
