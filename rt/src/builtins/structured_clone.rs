//! `structuredClone`, which libraries use for deep copies.

use super::collections::{JsMap, JsSet};
use super::error::class_named;
use crate::sys::global::FastMap;
use crate::vm::error::new_error;
use crate::vm::global_object::with_global;
use crate::vm::prelude::*;

pub static GLOBALS: &[Member] = members!(STRUCTURED_CLONE_GLOBALS);

fn structured_clone(call: &Call) -> Completion {
    Cloner { copies: FastMap::default(), kept: List::with_capacity(8) }.clone(call.argument(0))
}

struct Cloner {
    copies: FastMap<Value, Value>,
    /// Keeps the keys and values of `copies` alive.
    kept: List,
}

impl Cloner {
    fn clone(&mut self, value: Value) -> Completion {
        let Some(object) = value.as_object() else {
            return value.as_symbol().map_or(Ok(value), |_| Err(refusal(value)));
        };
        if let Some(&copy) = self.copies.get(&value) {
            return Ok(copy);
        }
        check_stack()?;
        let copy = shell(object)?;
        self.copies.insert(value, copy.into());
        self.kept.extend_from_slice(&[value, copy.into()]);
        self.fill(copy, object).map(|()| copy.into())
    }

    fn fill(&mut self, copy: Object, object: Object) -> Completion<()> {
        if let (Some(from), Some(to)) = (object.as_native::<JsMap>(), copy.as_native::<JsMap>()) {
            for (key, value) in from.0.iter() {
                to.0.insert(self.clone(key)?, self.clone(value)?);
            }
        } else if let (Some(from), Some(to)) =
            (object.as_native::<JsSet>(), copy.as_native::<JsSet>())
        {
            for (member, _) in from.0.iter() {
                to.0.insert(self.clone(member)?, Value::UNDEFINED);
            }
        } else if copy.kind() == Kind::Object || copy.as_list().is_some() {
            object.for_each_own(&object.enumerable_keys(), &mut |key, value| {
                copy.create_property(key, self.clone(value)?)
            })?;
        }
        Ok(())
    }
}

/// A copy of all but the values that the object holds.
fn shell(object: Object) -> Completion<Object> {
    let value = Value::from(object);
    // By way of its global, so that this links no class that the program does not use.
    let new = |class: Key, arguments: &[Value]| with_global(class).get(class)?.construct(arguments);
    match object.as_list() {
        Some(list) => List::with_length(list.len() as u64).map(List::object),
        _ if object.kind() == Kind::Object => Ok(Object::plain()),
        _ if value.unwrapped() != value => value.unwrapped().to_object(),
        _ if object.is_native(NativeId::JsMap) => new(key!("Map"), &[]),
        _ if object.is_native(NativeId::JsSet) => new(key!("Set"), &[]),
        _ if object.is_native(NativeId::Date) => new(key!("Date"), &[value]),
        _ if object.is_native(NativeId::RegExp) => new(key!("RegExp"), &[value]),
        _ if object.is_native(NativeId::ArrayBuffer) => {
            value.invoke(key!("slice"), &[])?.to_object()
        }
        _ if object.is_native(NativeId::Error) => {
            let class = class_named(object.get(key!("name"))?.to_js_string()?);
            Ok(new_error(class, object.get(key!("message"))?.to_js_string()?))
        }
        _ if object.typed_length().is_some() => {
            new(object.get(WellKnown::ToStringTag.into())?.to_key()?, &[value])
        }
        _ => Err(refusal(value)),
    }
}

fn refusal(value: Value) -> Thrown {
    type_error(format!("structuredClone cannot copy {}", describe(value)))
}
