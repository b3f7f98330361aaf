//! What the native calls take and give.

use std::cell::Cell;
use std::path::Path;

use crate::host::native_arguments::unexpected;
pub use crate::host::native_arguments::{integer, list, number, string, text};
use crate::sys::error_names::{Answer, Errno};
use crate::vm::prelude::*;

/// Why the latest call that gave `undefined` did so.
pub static FAILURE: Global<Cell<Errno>> = Global::cell(Errno(0));

/// `undefined` for a failure.
pub fn answer(result: Result<impl Into<Value>, impl Into<Errno>>) -> Completion {
    let result = result.map_err(|error| FAILURE.set(error.into()));
    Ok(result.map_or(Value::UNDEFINED, Into::into))
}

/// The same, and `true` for a success that has no value.
pub fn done(result: Result<(), impl Into<Errno>>) -> Completion {
    answer(result.map(|()| true))
}

pub fn path_value(path: impl AsRef<Path>) -> Value {
    (*path.as_ref().to_string_lossy()).into()
}

/// Those of a `Uint8Array`.
pub fn bytes(value: Value, cx: &Context) -> Completion<&[u8]> {
    value.as_object().and_then(|it| it.bytes(cx)).ok_or_else(|| unexpected(value))
}

pub fn bytes_mut(value: Value, cx: &mut Context) -> Completion<&mut [u8]> {
    value.as_object().and_then(|it| it.bytes_mut(cx)).ok_or_else(|| unexpected(value))
}

/// An instance of a class that extends `Uint8Array`.
pub fn new_bytes(class: Value, content: &[u8], cx: &mut Context) -> Completion {
    let array = class.construct(&[content.len().into()], cx)?.into();
    let room = bytes_mut(array, cx)?.get_mut(..content.len());
    room.ok_or_else(|| unexpected(array))?.copy_from_slice(content);
    Ok(array)
}

/// Goes on with what a call of the system gave, unless that has failed.
pub fn then<T>(result: Answer<T>, next: impl FnOnce(T) -> Completion) -> Completion {
    result.map_or_else(|error| done(Err(error)), next)
}

pub fn require_processes() -> Completion<()> {
    if cfg!(target_os = "wasi") {
        return Err(plain_error("WASI cannot start or signal other programs"));
    }
    Ok(())
}
