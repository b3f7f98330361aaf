//! System calls that give their error as a value, and so work before a thread has an `errno`.

use std::ffi::c_int;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Errno(pub c_int);

pub type Answer<T = usize> = Result<T, Errno>;

/// Makes a system call with up to six integers or pointers. It is unsafe.
macro_rules! call {
    ($name:ident $(, $argument:expr)* $(,)?) => {
        $crate::kernel::decode($crate::processor::system_call(
            libc::$name,
            $crate::kernel::padded([$($argument as usize),*]),
        ))
    };
}
pub(crate) use call;

#[inline(always)]
pub fn padded<const N: usize>(given: [usize; N]) -> [usize; 6] {
    let at = |index: usize| if index < N { given[index] } else { 0 };
    [at(0), at(1), at(2), at(3), at(4), at(5)]
}

#[inline(always)]
pub fn decode(raw: isize) -> Answer {
    if (-4095..0).contains(&raw) { Err(Errno(-raw as c_int)) } else { Ok(raw as usize) }
}

/// Maps zeroed memory, at `wish` if that is free.
pub fn map(wish: usize, length: usize, more_flags: c_int) -> Option<usize> {
    let access = libc::PROT_READ | libc::PROT_WRITE;
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | more_flags;
    // SAFETY: a new anonymous mapping disturbs nothing.
    unsafe { call!(SYS_mmap, wish, length, access, flags, -1_isize, 0) }.ok()
}

/// # Safety
/// Nothing may use the range again.
pub unsafe fn unmap(start: usize, length: usize) -> bool {
    // SAFETY: the caller's promise.
    unsafe { call!(SYS_munmap, start, length) }.is_ok()
}
