//! The operators of `"use checked"` that are more than a test of their operands.

use crate::builtins::array::ARRAY;
use crate::vm::object::Integrity;
use crate::vm::prelude::*;

fn reject(operator: &str, wanted: &str, operand: Value) -> Thrown {
    type_error(format!("the operator {operator} takes {wanted}, not {}", describe(operand)))
}

pub fn reject_operand(operator: Value, wanted: Value, operand: Value, _: &mut Context) -> Thrown {
    let text = |constant: Value| constant.as_string().unwrap_or_else(JsString::empty).to_string();
    reject(&text(operator), &text(wanted), operand)
}

pub fn same_value(left: Value, right: Value) -> bool {
    left.same_value(right)
}

pub fn join_lists(left: Value, right: Value, cx: &mut Context) -> Completion {
    match [left, right].into_iter().find(|operand| operand.as_list().is_none()) {
        Some(other) => Err(reject("++", "lists", other)),
        None => ARRAY.prototype().get(key!("concat"), cx)?.call(left, &[right], cx),
    }
}

pub fn merge_objects(left: Value, right: Value, cx: &mut Context) -> Completion<Object> {
    let object =
        |operand: Value| operand.as_object().ok_or_else(|| reject("~", "objects", operand));
    let (left, right) = (object(left)?, object(right)?);
    let merged = Object::with_prototype(left.get_prototype(cx)?);
    for source in [left, right] {
        let keys = source.get_enumerable_keys(cx)?;
        source.for_each_own(&keys, cx, &mut |key, value, cx| {
            merged.create_property(key, value, cx)
        })?;
    }
    merged.set_integrity(Integrity::Frozen).map(|()| merged)
}

pub fn has_key_or_member(holder: Value, key: Value, cx: &mut Context) -> Completion<bool> {
    if holder
        .as_object()
        .is_some_and(|it| it.kind() == Kind::Set || it.is_native(NativeId::LazySet))
    {
        return crate::sets::runtime_calls::contains(holder, key, cx);
    }
    if holder.is_nullish() {
        return Err(reject("has", "a value that can have keys", holder));
    }
    match key.as_string() {
        Some(key) => Ok(!holder.get(key.into(), cx)?.is_undefined()),
        None => Err(reject("has", "a string as its key", key)),
    }
}
