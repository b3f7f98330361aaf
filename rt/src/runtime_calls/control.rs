//! Loops, exceptions and the program's result.

use super::constant_int;
use crate::builtins::error::class_named;
use crate::builtins::for_in;
pub use crate::host::result::print_result;
pub use crate::host::{set_including, sleep};
use crate::sets::Set;
pub use crate::vm::error::{handled, stack_overflow, throw_from_program as throw};
use crate::vm::prelude::*;

pub fn iter_open(iterable: Value) -> Completion {
    Iter::open(iterable).map(Iter::source)
}

pub fn foreach_open(collection: Value) -> Completion {
    match Set::from_value(collection) {
        Some(set) => Ok(set.open().source()),
        None => Iter::open_collection(collection).map(Iter::source),
    }
}

pub fn keys_open(object: Value) -> Completion {
    for_in::open(object).map(Iter::source)
}

pub fn iter_more(source: Value, index: Value) -> Completion<bool> {
    Iter::at(source, constant_int(index)).advance()
}

pub fn iter_value(source: Value, index: Value) -> Completion {
    Iter::at(source, constant_int(index)).item()
}

pub fn iter_item(source: Value, index: Value) -> Completion {
    if iter_more(source, index)? { iter_value(source, index) } else { Ok(Value::UNDEFINED) }
}

pub fn iter_close(source: Value, unwinding: Value) -> Completion<()> {
    let close = || Iter::at(source, 0).close();
    if unwinding.to_boolean() {
        Thrown::pending().despite(close);
        return Ok(());
    }
    close()
}

pub fn throw_error(class: Value, message: Value) -> Thrown {
    let text = |operand: Value| operand.as_string().unwrap_or_else(JsString::empty);
    crate::vm::error::throw(
        crate::vm::error::new_error(class_named(text(class)), text(message)).into(),
    )
}

pub fn catch() -> Value {
    Thrown::pending().catch()
}

pub fn trace(position: Value) {
    Thrown::pending().passes(constant_int(position) as u32);
}
