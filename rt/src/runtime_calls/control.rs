//! Loops, exceptions and the program's result.

use super::constant_int;
use crate::builtins::error::class_named;
use crate::builtins::for_in;
pub use crate::host::process::start_as_module;
pub use crate::host::result::print_result;
pub use crate::host::{set_including, sleep};
use crate::sets::Set;
use crate::vm::error;
pub use crate::vm::error::handled;
use crate::vm::limits::{self, Demand};
use crate::vm::prelude::*;

pub fn iter_open(iterable: Value, cx: &mut Context) -> Completion {
    Iter::open(iterable, cx).map(Iter::source)
}

pub fn foreach_open(collection: Value, cx: &mut Context) -> Completion {
    match Set::from_value(collection) {
        Some(set) => Ok(set.open().source()),
        None => Iter::open_collection(collection, cx).map(Iter::source),
    }
}

pub fn keys_open(object: Value, cx: &mut Context) -> Completion {
    for_in::open(object, cx).map(Iter::source)
}

pub fn iter_more(source: Value, index: Value, cx: &mut Context) -> Completion<bool> {
    Iter::at(source, constant_int(index)).advance(cx)
}

pub fn iter_value(source: Value, index: Value, cx: &mut Context) -> Completion {
    Iter::at(source, constant_int(index)).item(cx)
}

pub fn iter_item(source: Value, index: Value, cx: &mut Context) -> Completion {
    if iter_more(source, index, cx)? { iter_value(source, index, cx) } else { Ok(Value::UNDEFINED) }
}

pub fn iter_close(source: Value, unwinding: Value, cx: &mut Context) -> Completion<()> {
    let mut close = || Iter::at(source, 0).close(cx);
    if unwinding.to_boolean() {
        Thrown::pending().despite(close);
        return Ok(());
    }
    close()
}

pub fn throw(exception: Value, _: &mut Context) -> Thrown {
    error::throw_from_program(exception)
}

pub fn stack_overflow(_: &mut Context) -> Thrown {
    error::stack_overflow()
}

pub fn check_limits(cx: &mut Context) -> Completion<()> {
    limits::PROGRAM_CHECKS.set(true);
    limits::check(Demand::More(0, cx))
}

pub fn throw_error(class: Value, message: Value, _: &mut Context) -> Thrown {
    let text = |operand: Value| operand.as_string().unwrap_or_else(JsString::empty);
    error::throw(error::new_error(class_named(text(class)), text(message)).into())
}

pub fn catch() -> Value {
    Thrown::pending().catch()
}

pub fn trace(position: Value) {
    Thrown::pending().passes(constant_int(position) as u32);
}
