//! Calling and constructing.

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

pub fn call(
    callee: Value,
    this: Value,
    name: Value,
    arguments: &[Value],
    cx: &mut Context,
) -> Completion {
    if callee.is_callable() {
        callee.call(this, arguments, cx)
    } else {
        Err(not_a("function", callee, name))
    }
}

pub fn construct(
    callee: Value,
    new_target: Value,
    name: Value,
    arguments: &[Value],
    cx: &mut Context,
) -> Completion<Object> {
    gc::prepare_for_large_allocation();
    construct_in_new_frame(callee, new_target, name, arguments, cx)
}

/// Inlined, its frame would be there before the stack is wiped.
#[inline(never)]
fn construct_in_new_frame(
    callee: Value,
    new_target: Value,
    name: Value,
    arguments: &[Value],
    cx: &mut Context,
) -> Completion<Object> {
    callee
        .try_construct(new_target, arguments, cx)?
        .ok_or_else(|| not_a("constructor", callee, name))
}

/// # Safety
/// The list must be the call's own, so that nothing changes it meanwhile.
unsafe fn elements(list: Value) -> Slice<Value> {
    // SAFETY: the caller's promise.
    list.as_list().map_or_else(Slice::default, |list| unsafe { Slice::of_list(list) })
}

/// # Safety
/// As for [`elements`].
pub unsafe fn call_with_list(
    callee: Value,
    this: Value,
    name: Value,
    list: Value,
    cx: &mut Context,
) -> Completion {
    // SAFETY: the caller's promise.
    call(callee, this, name, &unsafe { elements(list) }, cx)
}

/// # Safety
/// As for [`elements`].
pub unsafe fn construct_with_list(
    callee: Value,
    new_target: Value,
    name: Value,
    list: Value,
    cx: &mut Context,
) -> Completion<Object> {
    // SAFETY: the caller's promise.
    construct(callee, new_target, name, &unsafe { elements(list) }, cx)
}

#[inline]
pub fn call_for_reading(
    callee: Value,
    this: Value,
    name: Value,
    first: Value,
    second: Value,
    cx: &mut Context,
) -> Completion {
    let lent = LENDER.get().and_then(|lend| lend(callee, this, first, second));
    lent.map_or_else(|| call(callee, this, name, &[first, second], cx), Ok)
}
