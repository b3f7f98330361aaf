//! `Reflect`.

use super::object::{key_list, to_prototype};
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(REFLECT_GLOBALS);

static REFLECT: Class = Class::new("Reflect").methods(members!(REFLECT));

fn target(call: &Call) -> Completion<Object> {
    call.argument(0).require_object("The target")
}

fn key(call: &Call, cx: &mut Context) -> Completion<Key> {
    call.argument(1).to_key(cx)
}

fn or_target(call: &Call, index: usize) -> Value {
    call.arguments.get(index).copied().unwrap_or(call.argument(0))
}

fn apply(call: &Call, cx: &mut Context) -> Completion {
    call.argument(0).require_callable()?.call(
        call.argument(1),
        &call.argument(2).to_argument_list(cx)?,
        cx,
    )
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    let (constructor, new_target) = (call.argument(0), or_target(call, 2));
    if let Some(wrong) = [constructor, new_target].into_iter().find(|value| !value.is_constructor())
    {
        return Err(type_error(format!("{} is not a constructor", describe(wrong))));
    }
    constructor
        .construct_as(new_target, &call.argument(1).to_argument_list(cx)?, cx)
        .map(Value::from)
}

fn define_property(call: &Call, cx: &mut Context) -> Completion {
    Ok(target(call)?
        .define(key(call, cx)?, &Descriptor::from_value(call.argument(2), cx)?, cx)?
        .into())
}

fn delete_property(call: &Call, cx: &mut Context) -> Completion {
    Ok(target(call)?.try_delete(key(call, cx)?, cx)?.into())
}

fn get(call: &Call, cx: &mut Context) -> Completion {
    target(call)?.get_with(key(call, cx)?, or_target(call, 2), cx)
}

fn own_descriptor(call: &Call, cx: &mut Context) -> Completion {
    let property = target(call)?.get_own_property(key(call, cx)?, cx)?;
    Ok(property.map_or(Value::UNDEFINED, |property| property.to_descriptor_object().into()))
}

fn prototype_of(call: &Call, cx: &mut Context) -> Completion {
    Ok(target(call)?.get_prototype(cx)?.into())
}

fn has(call: &Call, cx: &mut Context) -> Completion {
    Ok(target(call)?.has_property(key(call, cx)?, cx)?.into())
}

fn is_extensible(call: &Call, cx: &mut Context) -> Completion {
    Ok(target(call)?.get_extensible(cx)?.into())
}

fn own_keys(call: &Call, cx: &mut Context) -> Completion {
    Ok(key_list(&target(call)?.get_own_keys(cx)?))
}

fn prevent_extensions(call: &Call, cx: &mut Context) -> Completion {
    Ok(target(call)?.try_prevent_extensions(cx)?.into())
}

fn set(call: &Call, cx: &mut Context) -> Completion {
    Ok(target(call)?.try_set(key(call, cx)?, call.argument(2), or_target(call, 3), cx)?.into())
}

fn set_prototype_of(call: &Call, cx: &mut Context) -> Completion {
    Ok(target(call)?.try_set_prototype(to_prototype(call.argument(1))?, cx)?.into())
}
