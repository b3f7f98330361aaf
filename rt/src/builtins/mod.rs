//! JavaScript's built-in classes, a file for each. [`ajs_abi::builtins`] declares their members.

pub mod arguments;
pub mod array;
pub mod asynchronous;
pub mod bigint;
pub mod boolean;
pub mod collections;
pub mod date;
pub mod error;
pub mod for_in;
pub mod function;
pub mod generator;
pub mod iterator;
pub mod json;
pub mod math;
pub mod number;
pub mod object;
pub mod promise;
pub mod proxy;
pub mod reflect;
pub mod regexp;
pub mod runtime_calls;
pub mod string;
pub mod structured_clone;
pub mod symbol;
pub mod typed_array;
pub mod uri;
pub mod weak_references;

use crate::vm::global_object;
use crate::vm::prelude::*;

/// The globals that every program has. The others belong to link units.
static GLOBALS: &[PropertySpec] = members!(CORE_GLOBALS);

pub(crate) fn register() {
    global_object::register(GLOBALS);
    global_object::register(number::GLOBALS);
}

fn undefined() -> Value {
    Value::UNDEFINED
}

fn global_this() -> Value {
    global_object::complete().into()
}

/// The body of `get [Symbol.species]` and of an iterator's `[Symbol.iterator]`.
pub fn return_this(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this)
}

pub fn do_nothing(_: &Call, _: &mut Context) -> Completion {
    Ok(Value::UNDEFINED)
}
