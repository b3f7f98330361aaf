//! The copy that `=` stores. It is one level deep: the members are shared.

use crate::vm::prelude::*;

/// The built-in objects whose constructor copies one of their kind.
const COPIED_BY_CONSTRUCTOR: [NativeId; 7] = [
    NativeId::Mapping,
    NativeId::JsMap,
    NativeId::JsSet,
    NativeId::Date,
    NativeId::RegExp,
    NativeId::TypedArray,
    NativeId::Automaton,
];

pub fn copy_value(value: Value, cx: &mut Context) -> Completion {
    let Some(object) = value.as_object() else { return Ok(value) };
    match object.kind() {
        Kind::Object => {
            Ok(object.copy_of_record(cx).unwrap_or_else(|| copy_object(object, cx)).into())
        }
        Kind::List | Kind::SlowList => value.invoke(key!("slice"), &[], cx),
        Kind::Set => value.invoke(key!("copy"), &[], cx),
        _ if COPIED_BY_CONSTRUCTOR.iter().any(|&id| object.is_native(id)) => {
            object.get(key!("constructor"), cx)?.construct(&[value], cx).map(Value::from)
        }
        _ => Ok(value),
    }
}

fn copy_object(object: Object, cx: &mut Context) -> Object {
    let copy = Object::with_prototype(object.prototype());
    for &key in object.own_keys().iter() {
        let Some(property) = object.own_property(key) else { continue };
        match property.accessors() {
            Some((getter, setter)) => {
                copy.put_property(key, Property::accessor(getter, setter, property.attributes));
            }
            // A copy of a frozen object is the way to get one that can be changed.
            None if property.is_enumerable() => _ = copy.create_property(key, property.value, cx),
            None => copy.put_property(key, Property { attributes: Attributes::HIDDEN, ..property }),
        }
    }
    copy.copy_private_members(object);
    copy
}
