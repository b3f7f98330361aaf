//! How C functions report errors.

use std::ffi::c_int;

use crate::kernel::{Answer, Errno};
use crate::thread_area::Thread;

#[unsafe(export_name = "ajs_libc___errno_location")]
extern "C" fn errno_location() -> *mut c_int {
    Thread::current().errno.as_ptr()
}

/// Sets `errno`, and gives the -1 that says so.
#[cold]
#[inline(never)]
pub fn fail(Errno(code): Errno) -> isize {
    Thread::current().errno.set(code);
    -1
}

/// The usual way. A function that C declares as `int` may return this too.
#[inline(always)]
pub fn or_minus_one(answer: Answer) -> isize {
    answer.map_or_else(fail, |value| value as isize)
}

/// The way of the thread functions: the error itself, or zero.
#[inline(always)]
pub fn code_of<T>(answer: Answer<T>) -> c_int {
    answer.map_or_else(|Errno(code)| code, |_| 0)
}

/// Exports C functions that are one system call each: `name(parameters) = call(arguments);`.
///
/// Every parameter is taken as a whole register. The kernel reads only as much of one as its type
/// has, and on these processors a variadic function gets its integers as any other does.
macro_rules! system_calls {
    ($(
        $(#[$attribute:meta])*
        $name:ident($($parameter:ident),*) = $call:ident($($argument:expr),*);
    )*) => {$(
        $(#[$attribute])*
        #[unsafe(export_name = concat!("ajs_libc_", stringify!($name)))]
        unsafe extern "C" fn $name($($parameter: usize),*) -> isize {
            // SAFETY: C's contract for the function is the kernel's for the call.
            $crate::errno::or_minus_one(unsafe { $crate::kernel::call!($call $(, $argument)*) })
        }
    )*};
}
pub(crate) use system_calls;
