//! Calls the library of sample.ajs from Rust. The tests compile it with `rustc`.

use std::ffi::{CStr, c_char};

#[repr(C)]
struct Error {
    name: *const c_char,
    message: *const c_char,
    trace: *const c_char,
}

#[link(name = "sample")]
unsafe extern "C" {
    fn sample_add(a: i64, b: i64, result: *mut i64) -> *mut Error;
    fn sample_error_free(error: *mut Error);
}

fn add(a: i64, b: i64) -> Result<i64, String> {
    let mut sum = 0;
    // SAFETY: the declarations are those of the header, and the error is read before it is freed.
    unsafe {
        let error = sample_add(a, b, &mut sum);
        let name = error.as_ref().map(|it| CStr::from_ptr(it.name).to_string_lossy().into_owned());
        sample_error_free(error);
        name.map_or(Ok(sum), Err)
    }
}

fn main() {
    println!("{:?} {:?}", add(40, 2), add(i64::MAX, 0));
    // The library's runtime is in Rust too, and must leave this program's panics alone.
    assert!(std::panic::catch_unwind(|| panic!("the host's own")).is_err());
}
