//! The `arguments` object of a strict function.

use super::array;
use super::function::thrower;
use super::object::OBJECT;
use crate::object::Role;
use crate::prelude::*;

pub struct Arguments;

impl Native for Arguments {
    const ID: NativeId = NativeId::Arguments;
}

pub fn new_arguments(values: &[Value]) -> Object {
    let object = Gc::new(&OBJECT, Arguments).object();
    object.put(key!("length"), values.len().into(), Attributes::HIDDEN);
    for role in [Role::Getter, Role::Setter] {
        object.put_accessor(key!("callee"), role, thrower(), Attributes::NONE);
    }
    object.put(WellKnown::Iterator.into(), array::original_iterator(), Attributes::HIDDEN);
    for (index, &value) in values.iter().enumerate() {
        object.put(index.into(), value, Attributes::DEFAULT);
    }
    object
}
