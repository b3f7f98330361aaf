//! JavaScript's built-in classes, a file for each. [`crate::vm::class`] says how to declare one.

pub mod arguments;
pub mod array;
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
pub mod reflect;
pub mod regexp;
pub mod runtime_calls;
pub mod string;
pub mod structured_clone;
pub mod symbol;
pub mod typed_array;
pub mod uri;

use crate::vm::global_object;
use crate::vm::prelude::*;

/// The globals that every program has. The others belong to features: see [`ajs_abi::feature`].
static GLOBALS: &[Member] = &[
    constant("undefined", Value::UNDEFINED),
    constant("NaN", Value::NAN),
    constant("Infinity", Value::number(f64::INFINITY)),
    computed("globalThis", || global_object::complete().into()),
    computed("Array", || array::ARRAY.value()),
    computed("Boolean", || boolean::BOOLEAN.value()),
    computed("Function", || function::FUNCTION.value()),
    computed("Number", || number::NUMBER.value()),
    computed("Object", || object::OBJECT.value()),
    computed("String", || string::STRING.value()),
    computed("Symbol", || symbol::SYMBOL.value()),
];

pub(crate) fn register() {
    global_object::register(GLOBALS);
    global_object::register(error::GLOBALS);
    global_object::register(number::GLOBALS);
}

/// The body of `get [Symbol.species]` and of an iterator's `[Symbol.iterator]`.
pub fn return_this(call: &Call) -> Completion {
    Ok(call.this)
}
