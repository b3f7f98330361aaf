//! `epsilon`, the label of transitions that read nothing.

use std::cell::Cell;

use crate::vm::gc::keep_forever;
use crate::vm::prelude::*;

struct Epsilon;

impl Native for Epsilon {
    const ID: NativeId = NativeId::Epsilon;
}

static CLASS: Class = Class::new("epsilon").methods(members!(EPSILON_PROTOTYPE));

static THE_ONE: Global<Cell<Option<Value>>> = Global::cell(None);

pub fn epsilon() -> Value {
    THE_ONE.get().unwrap_or_else(|| {
        let value = keep_forever(Gc::new(&CLASS, Epsilon).value());
        THE_ONE.set(Some(value));
        value
    })
}

#[inline]
pub fn is_epsilon(value: Value) -> bool {
    THE_ONE.get() == Some(value)
}

fn to_string(_: &Call) -> Completion {
    Ok("ε".into())
}
