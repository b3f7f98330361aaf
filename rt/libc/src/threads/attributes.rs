//! A thread's stack and its name.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

use crate::errno::code_of;
use crate::image::page_size;
use crate::kernel::call;
use crate::thread_area::{Template, Thread};

/// What we keep in a `pthread_attr_t`.
pub struct Attributes {
    /// Known only for a thread that exists.
    stack_start: usize,
    pub stack_size: usize,
}

const _: () = assert!(size_of::<Attributes>() <= size_of::<libc::pthread_attr_t>());

impl Attributes {
    pub const DEFAULT: Self = Self { stack_start: 0, stack_size: 2 << 20 };
}

/// The bytes below a stack that fault. Rust touches each page of a large frame in turn.
pub fn guard_size() -> usize {
    page_size()
}

#[unsafe(export_name = "ajs_libc_pthread_attr_init")]
extern "C" fn new(attributes: &mut MaybeUninit<Attributes>) -> c_int {
    attributes.write(Attributes::DEFAULT);
    0
}

/// The attributes own nothing.
#[unsafe(export_name = "ajs_libc_pthread_attr_destroy")]
extern "C" fn destroy(_: &mut Attributes) -> c_int {
    0
}

#[unsafe(export_name = "ajs_libc_pthread_attr_setstacksize")]
extern "C" fn set_stack_size(attributes: &mut Attributes, size: usize) -> c_int {
    if !(libc::PTHREAD_STACK_MIN..=isize::MAX as usize).contains(&size) {
        return libc::EINVAL;
    }
    attributes.stack_size = size;
    0
}

/// The first thread's stack is the kernel's, and its bounds are not known here.
#[unsafe(export_name = "ajs_libc_pthread_getattr_np")]
extern "C" fn of_thread(thread: &Thread, attributes: &mut MaybeUninit<Attributes>) -> c_int {
    let (start @ 1.., length) = thread.mapping.get() else { return libc::ENOTSUP };
    let stack_size = length - guard_size() - Template::of_executable().area_size();
    attributes.write(Attributes { stack_start: start + guard_size(), stack_size });
    0
}

#[unsafe(export_name = "ajs_libc_pthread_attr_getstack")]
extern "C" fn stack(attributes: &Attributes, start: &mut usize, size: &mut usize) -> c_int {
    (*start, *size) = (attributes.stack_start, attributes.stack_size);
    0
}

#[unsafe(export_name = "ajs_libc_pthread_attr_getguardsize")]
extern "C" fn guard(_: &Attributes, size: &mut usize) -> c_int {
    *size = guard_size();
    0
}

/// A thread can name only itself.
#[unsafe(export_name = "ajs_libc_pthread_setname_np")]
unsafe extern "C" fn set_name(thread: *const Thread, name: *const c_char) -> c_int {
    if !std::ptr::eq(thread, Thread::current()) {
        return libc::ENOTSUP;
    }
    // SAFETY: C's contract.
    code_of(unsafe { call!(SYS_prctl, libc::PR_SET_NAME, name) })
}
