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

use std::cell::RefCell;

use ajs_abi::intrinsic::Owner;

pub use self::iterator::iterates_by_index;
use self::parts::Side;
use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

pub static STRING: Class = Class::new("String")
    .constructor(1, statics::construct)
    .prototype_from(|parent| Wrapper::create(JsString::empty().into(), parent))
    .intrinsics(Owner::StringPrototype)
    .statics(&[
        method("fromCharCode", 1, statics::from_char_code),
        method("fromCodePoint", 1, statics::from_code_point),
        method("raw", 1, statics::raw),
    ])
    .methods(&[
        method("charAt", 1, query::char_at),
        method("charCodeAt", 1, query::char_code_at),
        method("toString", 0, value_of),
        method("valueOf", 0, value_of),
        method("@@iterator", 0, iterator::open).watched(),
    ])
    .finish(|| OPTIONAL_METHODS.take().into_iter().for_each(|methods| STRING.add_methods(methods)));

/// Linked only into programs that can reach them: see [`ajs_abi::feature`].
pub static MORE_METHODS: &[Member] = &[
    method("at", 1, query::at),
    method("codePointAt", 1, query::code_point_at),
    method("concat", 1, parts::concat),
    method("endsWith", 1, query::ends_with),
    method("includes", 1, query::includes),
    method("indexOf", 1, query::index_of),
    method("isWellFormed", 0, query::is_well_formed),
    method("lastIndexOf", 1, query::last_index_of),
    method("match", 1, |call| patterns::with_regexp(call, WellKnown::Match)),
    method("matchAll", 1, |call| patterns::with_regexp(call, WellKnown::MatchAll)),
    method("padEnd", 1, |call| parts::pad(call, Side::End)),
    method("padStart", 1, |call| parts::pad(call, Side::Start)),
    method("repeat", 1, parts::repeat),
    method("replace", 2, |call| patterns::replace(call, false)),
    method("replaceAll", 2, |call| patterns::replace(call, true)),
    method("search", 1, |call| patterns::with_regexp(call, WellKnown::Search)),
    method("slice", 2, parts::slice),
    method("split", 2, patterns::split),
    method("startsWith", 1, query::starts_with),
    method("substr", 2, parts::substr),
    method("substring", 2, parts::substring),
    method("toWellFormed", 0, parts::to_well_formed),
    method("trim", 0, |call| parts::trim(call, &[Side::Start, Side::End])),
    method("trimEnd", 0, |call| parts::trim(call, &[Side::End])),
    method("trimStart", 0, |call| parts::trim(call, &[Side::Start])),
    alias("trimLeft", "trimStart"),
    alias("trimRight", "trimEnd"),
];

static OPTIONAL_METHODS: Global<RefCell<Vec<&[Member]>>> = Global::ref_cell(Vec::new());

/// Adds the methods of a feature, before the class is first used.
pub fn register_methods(methods: &'static [Member]) {
    OPTIONAL_METHODS.borrow_mut().push(methods);
}

fn value_of(call: &Call) -> Completion {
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
fn this_string(call: &Call) -> Completion<JsString> {
    call.this.as_string().map_or_else(|| receiver(call)?.to_js_string(), Ok)
}

/// A position, brought within the string.
#[inline]
fn clamped(position: Value, string: JsString, if_undefined: usize) -> Completion<usize> {
    position.defined().map_or(Ok(if_undefined), |position| {
        Ok(position.to_i64()?.clamp(0, string.len() as i64) as usize)
    })
}
