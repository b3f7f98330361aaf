//! `epsilon`, the label of transitions that read nothing.

use crate::vm::prelude::*;

#[derive(Trace)]
struct Epsilon;

native!(Epsilon = Epsilon);

static CLASS: Class = Class::new("epsilon").methods(members!(EPSILON_PROTOTYPE));

static THE_ONE: Singleton<Value> = Singleton::unset();

pub fn epsilon() -> Value {
    THE_ONE.get_or_init(|| Gc::new(&CLASS, Epsilon).value())
}

#[inline]
pub fn is_epsilon(value: Value) -> bool {
    THE_ONE.get() == Some(value)
}

fn to_string(_: &Call, _: &mut Context) -> Completion {
    Ok("ε".into())
}
