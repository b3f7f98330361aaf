//! `String`.

pub mod case;
mod iterator;
pub mod normalization;
mod parts;
pub mod patterns;
mod query;
pub mod search;
mod statics;
pub mod substitution;

pub use self::iterator::iterates_by_index;
use self::parts::Side;
use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

pub static STRING: Class = Class::new("String")
    .prototype_from(|parent| Wrapper::create(JsString::empty().into(), parent))
    .statics(members!(STRING_STATICS))
    .methods(members!(STRING_PROTOTYPE));

/// A link unit of their own.
pub static MORE_METHODS: &[PropertySpec] = members!(STRING_METHODS);

fn value_of(call: &Call, _: &mut Context) -> Completion {
    Some(call.this.unwrapped())
        .filter(|value| value.is_string())
        .ok_or_else(|| call.wrong_receiver())
}

/// `this`, which may be anything but `null` or `undefined`.
#[inline]
fn receiver(call: &Call) -> Completion {
    if call.this.is_nullish() { Err(call.wrong_receiver()) } else { Ok(call.this) }
}

#[inline]
fn this_string(call: &Call, cx: &mut Context) -> Completion<JsString> {
    call.this.as_string().map_or_else(|| receiver(call)?.to_js_string(cx), Ok)
}

/// A position, brought within the string.
#[inline]
fn clamped(
    position: Value,
    string: JsString,
    if_undefined: usize,
    cx: &mut Context,
) -> Completion<usize> {
    position.defined().map_or(Ok(if_undefined), |position| {
        Ok(position.to_i64(cx)?.clamp(0, string.len() as i64) as usize)
    })
}
