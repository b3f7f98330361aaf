//! A thread from its start to its end. One mapping holds its guard, its stack and its area, and a
//! `pthread_t` is the address of its record.

use std::ffi::{c_int, c_void};
use std::sync::atomic::Ordering::{AcqRel, Acquire};

use super::attributes::{Attributes, guard_size};
use super::keys;
use crate::image::{align_up, page_size};
use crate::kernel::{self, call, decode};
use crate::thread_area::{Body, Template, Thread};
use crate::{processor, signals};

const FLAGS: c_int = libc::CLONE_VM
    | libc::CLONE_FS
    | libc::CLONE_FILES
    | libc::CLONE_SIGHAND
    | libc::CLONE_THREAD
    | libc::CLONE_SYSVSEM
    | libc::CLONE_SETTLS
    | libc::CLONE_PARENT_SETTID
    | libc::CLONE_CHILD_CLEARTID;

#[unsafe(export_name = "ajs_libc_pthread_self")]
extern "C" fn current() -> *const Thread {
    Thread::current()
}

#[unsafe(export_name = "ajs_libc_pthread_create")]
unsafe extern "C" fn create(
    result: *mut *const Thread,
    attributes: Option<&Attributes>,
    body: Body,
    argument: *mut c_void,
) -> c_int {
    let template = Template::of_executable();
    let stack_size = attributes.unwrap_or(&Attributes::DEFAULT).stack_size;
    let length = align_up(guard_size() + stack_size + template.area_size(), page_size());
    let Some(start) = kernel::map(0, length, libc::MAP_STACK) else { return libc::EAGAIN };
    let area = start + length - template.area_size();
    // SAFETY: the mapping is new and zeroed, and it lasts until the thread has ended. The result's
    // place is valid by C's contract.
    unsafe {
        let thread = template.build(area);
        thread.mapping.set((start, length));
        thread.body.set(Some(body));
        thread.value.set(argument);
        result.write(thread);
        let (top, id) = (area & !15, thread.id.as_ptr());
        let started = call!(SYS_mprotect, start, guard_size(), libc::PROT_NONE).and_then(|_| {
            decode(processor::clone(FLAGS as usize, top, id, thread.pointer(), run, 0))
        });
        if started.is_err() {
            kernel::unmap(start, length);
            return libc::EAGAIN;
        }
    }
    0
}

unsafe extern "C" fn run(_: usize) -> ! {
    let thread = Thread::current();
    if let Some(body) = thread.body.get() {
        // SAFETY: the contract of `pthread_create`.
        thread.value.set(unsafe { body(thread.value.get()) });
    }
    keys::destroy_values(thread);
    thread.cache.empty();
    if thread.is_half_released.swap(true, AcqRel) {
        let (start, length) = thread.mapping.get();
        signals::swap_mask(signals::Set::MAX);
        // SAFETY: nobody will join it. No handler needs the stack, and the kernel is told not to
        // clear the id, whose address may be another mapping's by then.
        unsafe {
            _ = call!(SYS_set_tid_address, 0);
            processor::unmap_and_exit(start, length)
        }
    }
    loop {
        // SAFETY: it ends this thread, whose work is done.
        _ = unsafe { call!(SYS_exit, 0) };
    }
}

#[unsafe(export_name = "ajs_libc_pthread_join")]
unsafe extern "C" fn join(thread: *const Thread, result: *mut *mut c_void) -> c_int {
    if thread == current() {
        return libc::EDEADLK;
    }
    // SAFETY: by C's contract only this call frees the thread. It does so once the kernel has said
    // that the thread is gone, with a wake-up that is not of the private kind.
    unsafe {
        while let id @ 1.. = (*thread).id.load(Acquire) {
            _ = call!(SYS_futex, (*thread).id.as_ptr(), libc::FUTEX_WAIT, id, 0);
        }
        if !result.is_null() {
            result.write((*thread).value.get());
        }
        let (start, length) = (*thread).mapping.get();
        kernel::unmap(start, length);
    }
    0
}

#[unsafe(export_name = "ajs_libc_pthread_detach")]
unsafe extern "C" fn detach(thread: *const Thread) -> c_int {
    // SAFETY: C's contract. A thread that came to its end first has left its mapping to us.
    unsafe {
        let has_ended = (*thread).is_half_released.swap(true, AcqRel);
        if has_ended { join(thread, std::ptr::null_mut()) } else { 0 }
    }
}
