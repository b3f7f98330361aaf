//! The `arguments` object of a strict function.

use std::cell::Cell;

use super::array;
use super::function::thrower;
use super::object::OBJECT;
use crate::vm::gc::keep_forever;
use crate::vm::object::Role;
use crate::vm::prelude::*;

pub struct Arguments;

impl Native for Arguments {
    const ID: NativeId = NativeId::Arguments;
}

/// An object with the named properties that each starts with.
fn model() -> Object {
    static MODEL: Global<Cell<Option<Object>>> = Global::cell(None);
    MODEL.get().unwrap_or_else(|| {
        let model = keep_forever(Gc::new(&OBJECT, Arguments).object());
        model.put(key!("length"), Value::ZERO, Attributes::HIDDEN);
        for role in [Role::Getter, Role::Setter] {
            model.put_accessor(key!("callee"), role, thrower(), Attributes::NONE);
        }
        model.put(WellKnown::Iterator.into(), array::original_iterator(), Attributes::HIDDEN);
        model.fill_elements(&[]);
        MODEL.set(Some(model));
        model
    })
}

pub fn new_arguments(values: &[Value]) -> Object {
    let object = Gc::new(&OBJECT, Arguments).object();
    object.take_properties_of(model());
    _ = object.set(key!("length"), values.len().into());
    object.fill_elements(values);
    object
}
