//! The program's stack: making it large, and reading it for the collector.

#[cfg(not(target_os = "wasi"))]
use std::arch::asm;
use std::cell::Cell;
use std::hint::black_box;

use super::memory;
use crate::sys::global::Global;
use crate::sys::os::stack_address;
use crate::vm::program;

/// Enough for 100,000 calls of 2 KiB each. Only the part that is touched takes memory.
const STACK_SIZE: usize = 256 << 20;
/// Room below the limit for the frames that do not check it.
const RED_ZONE: usize = 512 << 10;

static TOP: Global<Cell<usize>> = Global::cell(0);

pub fn run_on_large_stack(body: fn() -> !) -> ! {
    switch(wanted_size(), body)
}

/// Under a low cap the stack is smaller, so that endless recursion meets its end before the
/// system's.
#[inline(always)]
pub(crate) fn wanted_size() -> usize {
    (memory::evident_limit() / 4).clamp(4 * RED_ZONE, STACK_SIZE)
}

/// # Safety
/// All that uses the heap must from now on run in the `size` bytes of stack below `top`.
#[inline(always)]
pub(crate) unsafe fn claim(top: usize, size: usize) {
    TOP.set(top);
    program::shared().stack_limit.set(top - size + RED_ZONE);
    memory::claim_thread(top - size + RED_ZONE / 2..top);
}

#[inline(never)]
extern "C" fn enter(size: usize, body: &fn() -> !) -> ! {
    // SAFETY: the whole program runs in `body`.
    unsafe { claim(stack_address(), size) };
    black_box(body)()
}

/// A second thread would slow every `malloc`, so the common targets switch stacks instead.
#[cfg(all(unix, any(target_arch = "x86_64", target_arch = "aarch64")))]
fn switch(wanted: usize, body: fn() -> !) -> ! {
    use crate::sys::os;

    let (bottom, size) = os::reserve(wanted).unwrap_or_else(|| memory::exhausted());
    os::prefer_huge_pages(bottom, size.saturating_sub(memory::SMALLEST_IN_HUGE_PAGES));
    // SAFETY: the new stack is ours and aligned, and `enter` never comes back. The zeroed frame
    // pointer and return address end a debugger's backtrace.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!(
            "mov rsp, rax", "xor ebp, ebp", "push rbp", "jmp {enter}",
            enter = sym enter, in("rax") bottom + size, in("rdi") size, in("rsi") &body,
            options(noreturn),
        );
        #[cfg(target_arch = "aarch64")]
        asm!(
            "mov sp, x2", "mov x29, xzr", "mov x30, xzr", "b {enter}",
            enter = sym enter, in("x2") bottom + size, in("x0") size, in("x1") &body,
            options(noreturn),
        );
    }
}

/// A module's stack is in its memory, but each call also takes room on the engine's own, which ends
/// in a trap. Frames here are made about as large as those, so the limit is what the host allows.
#[cfg(target_os = "wasi")]
fn switch(wanted: usize, body: fn() -> !) -> ! {
    /// A worker in Chromium has 496 KiB, and Wasmtime 512.
    const USUAL_ALLOWANCE: usize = 400 << 10;
    /// No guard page ends this stack. The margin also keeps the heap's addresses above small integers,
    /// which the collector cannot tell from them.
    const MARGIN: usize = 8 << 20;
    unsafe extern "C" {
        /// The linker defines it.
        fn ajs_set_stack_pointer(top: usize);
    }
    let allowed = crate::alloc::allowance::setting("AJS_STACK").unwrap_or(USUAL_ALLOWANCE);
    let size = wanted.min(allowed + RED_ZONE);
    let stack = crate::sys::os::extend(size + MARGIN).unwrap_or_else(|| memory::exhausted());
    // SAFETY: the new stack is ours and aligned, and `enter` never comes back.
    unsafe { ajs_set_stack_pointer(stack.end) };
    enter(size, &body)
}

#[cfg(not(target_os = "wasi"))]
#[cfg(not(all(unix, any(target_arch = "x86_64", target_arch = "aarch64"))))]
#[expect(clippy::disallowed_methods, reason = "the first thread only waits from here on")]
fn switch(size: usize, body: fn() -> !) -> ! {
    let thread = std::thread::Builder::new().stack_size(size).spawn(move || enter(size, &body));
    // The program ends the process, so the thread comes back only if it could not start.
    _ = thread.map(|thread| thread.join().is_ok());
    memory::exhausted()
}

/// Whether so many bytes more would stay within the limit.
#[inline(always)]
pub fn has_room(bytes: usize) -> bool {
    stack_address() >= program::shared().stack_limit.get() + bytes
}

/// Clears what earlier calls have left just below the caller's frame. The unused slots of the
/// collector's own frames would show it again, and so keep a large cell alive after its last use.
#[inline(never)]
pub(super) fn wipe_below() {
    black_box(&mut [0u64; 512]);
}

/// Visits every word on the stack and in the registers that calls preserve. Returns the depth.
#[inline(never)]
pub(super) fn scan(visit: &mut dyn FnMut(usize)) -> usize {
    // Any such register that this function has used lies saved in its frame.
    let mut registers = [0u64; 32];
    save_registers(&mut registers);
    let depth = scan_callers(visit);
    black_box(&registers);
    depth
}

#[inline(never)]
fn scan_callers(visit: &mut dyn FnMut(usize)) -> usize {
    let bottom = black_box(stack_address());
    for address in (bottom..TOP.get()).step_by(size_of::<usize>()) {
        // SAFETY: all of this range is stack in use.
        visit(unsafe { (address as *const usize).read_volatile() });
    }
    TOP.get() - bottom
}

/// The linker has made each function keep its locals on the stack while it calls the collector.
#[cfg(target_os = "wasi")]
fn save_registers(_: &mut [u64; 32]) {}

#[cfg(not(target_os = "wasi"))]
#[inline(always)]
fn save_registers(registers: &mut [u64; 32]) {
    let to = registers.as_mut_ptr();
    // SAFETY: each sequence writes within `registers`, and changes no register.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!(
            "mov [rax], rbx", "mov [rax+8], rbp", "mov [rax+16], r12", "mov [rax+24], r13",
            "mov [rax+32], r14", "mov [rax+40], r15",
            in("rax") to, options(nostack, preserves_flags),
        );
        #[cfg(all(target_arch = "x86_64", windows))]
        asm!(
            "mov [rax+48], rsi", "mov [rax+56], rdi",
            ".irp n,6,7,8,9,10,11,12,13,14,15", r"movups [rax+16*\n-32], xmm\n", ".endr",
            in("rax") to, options(nostack, preserves_flags),
        );
        #[cfg(target_arch = "aarch64")]
        asm!(
            "stp x19, x20, [x0]", "stp x21, x22, [x0, 16]", "stp x23, x24, [x0, 32]",
            "stp x25, x26, [x0, 48]", "stp x27, x28, [x0, 64]", "str x29, [x0, 80]",
            "stp d8, d9, [x0, 96]", "stp d10, d11, [x0, 112]", "stp d12, d13, [x0, 128]",
            "stp d14, d15, [x0, 144]",
            in("x0") to, options(nostack, preserves_flags),
        );
        #[cfg(target_arch = "riscv64")]
        asm!(
            ".irp n,0,1,2,3,4,5,6,7,8,9,10,11", r"sd s\n, 16*\n(a0)", r"fsd fs\n, 16*\n+8(a0)", ".endr",
            in("a0") to, options(nostack, preserves_flags),
        );
        #[cfg(target_arch = "s390x")]
        asm!(
            "stmg %r6, %r14, 0(%r2)",
            ".irp n,8,9,10,11,12,13,14,15", r"std %f\n, 8*\n+16(%r2)", ".endr",
            in("r2") to, options(nostack, preserves_flags),
        );
    }
}
