//! `structuredClone`, which libraries use for deep copies.

use super::collections::{JsMap, JsSet};
use super::error::class_named;
use crate::sys::global::FastMap;
use crate::vm::error::new_error;
use crate::vm::global_object::with_global;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(STRUCTURED_CLONE_GLOBALS);

fn structured_clone(call: &Call, cx: &mut Context) -> Completion {
    Cloner { copies: Rooted::default() }.clone(call.argument(0), cx)
}

struct Cloner {
    copies: Rooted<FastMap<Value, Value>>,
}

impl Cloner {
    fn clone(&mut self, value: Value, cx: &mut Context) -> Completion {
        let Some(object) = value.as_object() else {
            return value.as_symbol().map_or(Ok(value), |_| Err(refusal(value)));
        };
        if let Some(&copy) = self.copies.get(&value) {
            return Ok(copy);
        }
        check_stack()?;
        let copy = shell(object, cx)?;
        self.copies.get_mut(cx).insert(value, copy.into());
        self.fill(copy, object, cx).map(|()| copy.into())
    }

    fn fill(&mut self, copy: Object, object: Object, cx: &mut Context) -> Completion<()> {
        if let (Some(from), Some(to)) = (object.as_native::<JsMap>(), copy.as_native::<JsMap>()) {
            for (key, value) in from.0.iter() {
                to.0.insert(self.clone(key, cx)?, self.clone(value, cx)?);
            }
        } else if let (Some(from), Some(to)) =
            (object.as_native::<JsSet>(), copy.as_native::<JsSet>())
        {
            for (member, _) in from.0.iter() {
                to.0.insert(self.clone(member, cx)?, Value::UNDEFINED);
            }
        } else if copy.kind() == Kind::Object || copy.as_list().is_some() {
            object.for_each_own(&object.enumerable_keys(), cx, &mut |key, value, cx| {
                copy.create_property(key, self.clone(value, cx)?, cx)
            })?;
        }
        Ok(())
    }
}

/// A copy of all but the values that the object holds.
fn shell(object: Object, cx: &mut Context) -> Completion<Object> {
    let value = Value::from(object);
    // By way of its global, so that this links no class that the program does not use.
    let new = |class: Key, arguments: &[Value], cx: &mut Context| {
        with_global(class).get(class, cx)?.construct(arguments, cx)
    };
    match object.as_list() {
        Some(list) => List::with_length(list.len() as u64).map(List::object),
        _ if object.kind() == Kind::Object => Ok(Object::plain()),
        _ if value.unwrapped() != value => value.unwrapped().to_object(),
        _ if object.is_native(NativeId::JsMap) => new(key!("Map"), &[], cx),
        _ if object.is_native(NativeId::JsSet) => new(key!("Set"), &[], cx),
        _ if object.is_native(NativeId::Date) => new(key!("Date"), &[value], cx),
        _ if object.is_native(NativeId::RegExp) => new(key!("RegExp"), &[value], cx),
        _ if object.is_native(NativeId::ArrayBuffer) => {
            value.invoke(key!("slice"), &[], cx)?.to_object()
        }
        _ if object.is_native(NativeId::Error) => {
            let class = class_named(object.get(key!("name"), cx)?.to_js_string(cx)?);
            Ok(new_error(class, object.get(key!("message"), cx)?.to_js_string(cx)?))
        }
        _ if object.typed_length().is_some() => {
            new(object.get(WellKnown::ToStringTag.into(), cx)?.to_key(cx)?, &[value], cx)
        }
        _ => Err(refusal(value)),
    }
}

fn refusal(value: Value) -> Thrown {
    type_error(format!("structuredClone cannot copy {}", describe(value)))
}
