//! The `arguments` object of a strict function.

use super::array;
use super::function::thrower;
use super::object::OBJECT;
use crate::vm::object::Role;
use crate::vm::prelude::*;

#[derive(Trace)]
pub struct Arguments;

native!(Arguments = Arguments);

/// An object with the named properties that each starts with.
fn model() -> Object {
    static MODEL: Singleton<Object> = Singleton::unset();
    MODEL.get_or_init(|| {
        let model = Gc::new(&OBJECT, Arguments).object();
        model.put(key!("length"), Value::ZERO, Attributes::HIDDEN);
        for role in [Role::Getter, Role::Setter] {
            model.put_accessor(key!("callee"), role, thrower(), Attributes::NONE);
        }
        model.put(WellKnown::Iterator.into(), array::original_iterator(), Attributes::HIDDEN);
        model.fill_elements(Vec::new());
        model
    })
}

pub fn new_arguments(values: Vec<Value>) -> Object {
    let object = Gc::new(&OBJECT, Arguments).object();
    object.take_properties_of(model());
    object.put(key!("length"), values.len().into(), Attributes::HIDDEN);
    object.fill_elements(values);
    object
}
