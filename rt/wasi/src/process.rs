//! The start and the end of the program, and its one thread.

use std::ffi::{c_char, c_int, c_long};

unsafe extern "C" {
    fn main(argc: c_int, argv: *const *const c_char) -> c_int;
}

/// The runtime asks WASI for the arguments when it needs them.
#[unsafe(export_name = "ajs_libc__start")]
extern "C" fn start() {
    // SAFETY: it is C's `main`, and gets an empty list.
    exit(unsafe { main(0, [std::ptr::null()].as_ptr()) })
}

#[unsafe(export_name = "ajs_libc_exit")]
extern "C" fn exit(status: c_int) -> ! {
    // SAFETY: it touches no memory.
    unsafe { wasip1::proc_exit(status as u8 as u32) };
    abort()
}

#[unsafe(export_name = "ajs_libc_abort")]
extern "C" fn abort() -> ! {
    std::arch::wasm32::unreachable()
}

#[unsafe(export_name = "ajs_libc_strlen")]
unsafe extern "C" fn strlen(text: *const u8) -> usize {
    // SAFETY: C's contract. A plain read would make this loop a call of `strlen`.
    (0..).take_while(|&index| unsafe { text.add(index).read_volatile() } != 0).count()
}

#[unsafe(export_name = "ajs_libc_memcmp")]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, length: usize) -> c_int {
    // SAFETY: C's contract.
    let [left, right] = [left, right].map(|it| unsafe { std::slice::from_raw_parts(it, length) });
    let words = left.as_chunks().0.iter().zip(right.as_chunks().0);
    let same =
        8 * words.take_while(|&(&a, &b)| u64::from_ne_bytes(a) == u64::from_ne_bytes(b)).count();
    let bytes = left.iter().zip(right).skip(same);
    bytes.map(|(&a, &b)| c_int::from(a) - c_int::from(b)).find(|&it| it != 0).unwrap_or(0)
}

/// Rust's library asks for the size of a page and for the number of processors.
#[unsafe(export_name = "ajs_libc_sysconf")]
extern "C" fn sysconf(name: c_int) -> c_long {
    if name == libc::_SC_PAGESIZE { 64 << 10 } else { 1 }
}

/// Exports C functions that give one answer to anything.
macro_rules! constant_functions {
    ($($name:ident($($ty:ty),*) = $answer:expr;)*) => {$(
        #[unsafe(export_name = concat!("ajs_libc_", stringify!($name)))]
        extern "C" fn $name($(_: $ty),*) -> c_int {
            $answer
        }
    )*};
}

// No thread can be started, which its callers take in their stride.
constant_functions! {
    pthread_attr_init(usize) = 0;
    pthread_attr_destroy(usize) = 0;
    pthread_attr_setstacksize(usize, usize) = 0;
    pthread_create(usize, usize, usize, usize) = libc::ENOTSUP;
    pthread_detach(usize) = libc::ESRCH;
    pthread_join(usize, usize) = libc::ESRCH;
    sched_yield() = 0;
}
