//! What the host learns of a throw.

use std::ffi::c_char;

use super::c_memory;
use crate::host::uncaught_text;
use crate::vm::error::{ErrorState, handled};
use crate::vm::prelude::*;

/// The error of the library's header. Its strings follow it in the same block.
#[repr(C)]
pub struct CError {
    name: *const c_char,
    message: *const c_char,
    trace: *const c_char,
}

#[derive(Clone)]
pub struct Report {
    /// Empty if what was thrown is no error.
    name: String,
    message: String,
    trace: String,
}

impl Report {
    #[cold]
    pub fn of(thrown: Thrown, cx: &mut Context) -> Self {
        let calls = thrown.backtrace().calls();
        let trace = calls.lines().skip(1).map(str::trim_start).collect::<Vec<_>>().join("\n");
        let exception = thrown.catch();
        // Reading these may run the program's code, which may throw again.
        let (name, message) = name_and_message(exception, cx)
            .unwrap_or_else(|_| (String::new(), describe(exception)));
        handled();
        Self { name, message, trace }
    }

    #[cold]
    pub fn to_c(&self) -> *mut CError {
        let texts = [&self.name, &self.message, &self.trace].map(|it| it.replace('\0', "\u{fffd}"));
        let size = size_of::<CError>() + texts.iter().map(|text| text.len() + 1).sum::<usize>();
        let error = c_memory::allocate(size).cast::<CError>();
        // SAFETY: the block has room for the error, and then for each text with its NUL.
        unsafe {
            let mut next = error.add(1).cast::<u8>();
            let [name, message, trace] = texts.map(|text| {
                let string = c_memory::write_string(next, &text);
                next = next.add(text.len() + 1);
                string.cast_const()
            });
            error.write(CError { name, message, trace });
        }
        error
    }
}

fn name_and_message(exception: Value, cx: &mut Context) -> Completion<(String, String)> {
    let Some(error) = exception.as_native::<ErrorState>() else {
        return Ok((String::new(), uncaught_text(exception, cx)?));
    };
    let name = error.object().get(key!("name"), cx)?.to_js_string(cx)?.to_string();
    Ok((name, error.object().get(key!("message"), cx)?.to_js_string(cx)?.to_string()))
}
