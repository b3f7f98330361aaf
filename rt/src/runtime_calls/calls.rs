//! Calling and constructing.

use std::hint::black_box;

use crate::sets::runtime_calls::LENDER;
use crate::vm::gc;
use crate::vm::prelude::*;

#[cold]
fn not_a(what: &str, callee: Value, name: Value) -> Thrown {
    let subject = name
        .as_string()
        .filter(|name| !name.is_empty())
        .map_or_else(|| describe(callee), |name| name.to_string());
    type_error(format!("{subject} is not a {what}"))
}

pub fn call(callee: Value, this: Value, name: Value, arguments: &[Value]) -> Completion {
    if callee.is_callable() {
        callee.call(this, arguments)
    } else {
        Err(not_a("function", callee, name))
    }
}

pub fn construct(
    callee: Value,
    new_target: Value,
    name: Value,
    arguments: &[Value],
) -> Completion<Object> {
    gc::prepare_for_large_allocation();
    callee.try_construct(new_target, arguments)?.ok_or_else(|| not_a("constructor", callee, name))
}

/// The list is the call's own, so nothing changes it meanwhile.
fn with_elements<T>(list: Value, run: impl FnOnce(&[Value]) -> T) -> T {
    let result = run(list.as_list().map_or(&[], List::as_slice));
    black_box(list);
    result
}

pub fn call_with_list(callee: Value, this: Value, name: Value, list: Value) -> Completion {
    with_elements(list, |arguments| call(callee, this, name, arguments))
}

pub fn construct_with_list(
    callee: Value,
    new_target: Value,
    name: Value,
    list: Value,
) -> Completion<Object> {
    with_elements(list, |arguments| construct(callee, new_target, name, arguments))
}

#[inline]
pub fn call_for_reading(
    callee: Value,
    this: Value,
    name: Value,
    first: Value,
    second: Value,
) -> Completion {
    let lent = LENDER.get().and_then(|lend| lend(callee, this, first, second));
    lent.map_or_else(|| call(callee, this, name, &[first, second]), Ok)
}
