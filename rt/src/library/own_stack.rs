//! The runtime's stack, on which every call runs.
//!
//! The host's stack will not do: its size is unknown, the collector must know where the stack ends,
//! and the allocator tells the program's thread by it.

pub use self::system::OwnStack;
use crate::vm::prelude::*;

type Job<'a> = &'a mut dyn FnMut(&mut Context);

/// Never inlined, so that the job's frames lie below the top of the stack, where it is scanned.
#[inline(never)]
extern "C" fn perform(job: &mut Job) {
    // SAFETY: a call from the host starts here, and none runs inside another.
    job(&mut unsafe { Context::enter() });
}

/// The host's thread moves over for the length of the call.
#[cfg(all(unix, any(target_arch = "x86_64", target_arch = "aarch64")))]
mod system {
    use std::arch::naked_asm;

    use super::{Job, perform};
    use crate::alloc::memory;
    use crate::sys::os;
    use crate::vm::gc::stack;

    pub struct OwnStack {
        top: usize,
    }

    impl OwnStack {
        /// # Safety
        /// There must be only one, and the heap must be used only in its `run`.
        pub unsafe fn new() -> Self {
            let (bottom, size) =
                os::reserve(stack::wanted_size()).unwrap_or_else(|| memory::exhausted());
            os::prefer_huge_pages(bottom, size.saturating_sub(memory::SMALLEST_IN_HUGE_PAGES));
            // SAFETY: the caller's promise.
            unsafe { stack::claim(bottom + size, size) };
            Self { top: bottom + size }
        }

        pub fn run(&mut self, mut job: Job) {
            // SAFETY: the stack is ours and aligned, and `&mut self` says that it is not in use.
            unsafe { call_on_stack(&mut job, perform, self.top) }
        }
    }

    /// Calls `function(job)` with the stack pointer at `top`. The frame pointer keeps the old one,
    /// and the directives tell that to debuggers and profilers.
    #[unsafe(naked)]
    unsafe extern "C" fn call_on_stack(
        job: &mut Job,
        function: extern "C" fn(&mut Job),
        top: usize,
    ) {
        #[cfg(target_arch = "x86_64")]
        naked_asm!(
            ".cfi_startproc",
            "push rbp",
            "mov rbp, rsp",
            ".cfi_def_cfa rbp, 16",
            ".cfi_offset rbp, -16",
            "mov rsp, rdx",
            "call rsi",
            "leave",
            ".cfi_def_cfa rsp, 8",
            "ret",
            ".cfi_endproc",
        );
        #[cfg(target_arch = "aarch64")]
        naked_asm!(
            ".cfi_startproc",
            "stp x29, x30, [sp, -16]!",
            "mov x29, sp",
            ".cfi_def_cfa x29, 16",
            ".cfi_offset x29, -16",
            ".cfi_offset x30, -8",
            "mov sp, x2",
            "blr x1",
            "mov sp, x29",
            "ldp x29, x30, [sp], 16",
            "ret",
            ".cfi_endproc",
        );
    }
}

/// A thread of the runtime's does the job, while the host's waits.
#[cfg(not(all(unix, any(target_arch = "x86_64", target_arch = "aarch64"))))]
mod system {
    use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

    use super::{Job, perform};
    use crate::alloc::memory;
    use crate::sys::os::stack_address;
    use crate::vm::gc::stack;

    pub struct OwnStack {
        /// Each is the address of a [`Job`].
        jobs: SyncSender<usize>,
        done: Receiver<()>,
    }

    impl OwnStack {
        /// # Safety
        /// There must be only one, and the heap must be used only in its `run`.
        #[expect(clippy::disallowed_methods, reason = "it works only while a caller waits")]
        pub unsafe fn new() -> Self {
            let ((jobs, waiting), (finished, done)) = (sync_channel(1), sync_channel(1));
            let size = stack::wanted_size();
            let work = move || {
                for job in waiting {
                    // SAFETY: the heap is used only here. `run` lends the job until it is told, and
                    // its caller holds the lock on the runtime's statics for as long.
                    unsafe {
                        stack::claim(stack_address(), size);
                        perform(&mut *(job as *mut Job));
                    }
                    _ = finished.send(());
                }
            };
            stay_loaded();
            match std::thread::Builder::new().stack_size(size).spawn(work) {
                Ok(_) => Self { jobs, done },
                Err(_) => memory::exhausted(),
            }
        }

        pub fn run(&mut self, mut job: Job) {
            let is_done = self.jobs.send(&raw mut job as usize).is_ok() && self.done.recv().is_ok();
            assert!(is_done, "the runtime's thread has ended");
        }
    }

    /// The thread's code must outlast `FreeLibrary`.
    #[cfg(windows)]
    fn stay_loaded() {
        const PIN: u32 = 1;
        const FROM_ADDRESS: u32 = 4;
        unsafe extern "system" {
            fn GetModuleHandleExW(flags: u32, address: *const (), module: *mut usize) -> i32;
        }
        // SAFETY: it only looks the address up, and writes to its last argument.
        unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, stay_loaded as *const (), &mut 0) };
    }

    /// The linker's `-z nodelete` sees to it.
    #[cfg(not(windows))]
    fn stay_loaded() {}
}
