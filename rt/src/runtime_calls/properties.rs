//! Globals, properties and private members.

use std::cell::Cell;

use super::{Word, constant_int};
use crate::vm::global_object::{receiver_for, undefined_name, with_global};
use crate::vm::object::{Role, static_shapes};
use crate::vm::prelude::*;

pub fn check_initialized(value: Value, name: Value, _: &mut Context) -> Completion {
    value.present().ok_or_else(|| {
        reference_error(match name.as_string().unwrap_or_else(JsString::empty) {
            name if name == "this" => {
                "A derived constructor must call super() before it uses 'this' or returns".into()
            }
            name => format!("Cannot access '{name}' before initialization"),
        })
    })
}

pub fn get_global(cache: &'static InlineCache, name: Value, cx: &mut Context) -> Completion {
    if let Some(value) = cache.global() {
        return Ok(value);
    }
    let key = Key::from_name(name);
    let globals = with_global(key);
    cache.remember_global(globals, key);
    match globals.find_property(key) {
        Some(property) => property.read(receiver_for(key), cx),
        // The global object may inherit from a proxy.
        None => globals.get_if_present(key, cx)?.ok_or_else(|| undefined_name(key)),
    }
}

pub fn probe_global(name: Value, cx: &mut Context) -> Completion {
    let key = Key::from_name(name);
    with_global(key).get_with(key, receiver_for(key), cx)
}

pub fn set_global(
    name: Value,
    value: Value,
    may_create: Value,
    cx: &mut Context,
) -> Completion<()> {
    let key = Key::from_name(name);
    let globals = with_global(key);
    if may_create.to_boolean() || globals.has_property(key, cx)? {
        globals.set_or_throw(key, value, receiver_for(key), cx)
    } else {
        Err(undefined_name(key))
    }
}

#[inline]
pub fn get_prop(
    cache: &'static InlineCache,
    object: Value,
    name: Value,
    cx: &mut Context,
) -> Completion {
    static_shapes::reconsider();
    match object.as_object() {
        Some(object) => object.get_at(cache, Key::from_name(name), cx),
        None if object.is_string() => object.get_of_string_at(cache, Key::from_name(name), cx),
        None => object.get(Key::from_name(name), cx),
    }
}

#[inline]
pub fn set_prop(
    cache: &'static InlineCache,
    object: Value,
    name: Value,
    value: Value,
    cx: &mut Context,
) -> Completion<()> {
    match object.as_object() {
        Some(object) => object.set_at(cache, Key::from_name(name), value, cx),
        None => object.set(Key::from_name(name), value, cx),
    }
}

pub fn try_get_prop(cache: &'static InlineCache, object: Value, name: Value) -> Word {
    let key = Key::from_name(name);
    let found = match object.as_object() {
        Some(object) => object.get_plainly_at(cache, key),
        None => cache.inherited_by_strings(key),
    };
    Word(found.unwrap_or(Value::HOLE).bits())
}

pub fn try_set_prop(cache: &'static InlineCache, object: Value, name: Value, value: Value) -> bool {
    let key = Key::from_name(name);
    object
        .as_object()
        .is_some_and(|it| !it.would_shadow(key) && it.set_plainly_at(cache, key, value))
}

pub fn init_prop(
    cache: &'static InlineCache,
    object: Value,
    name: Value,
    value: Value,
    cx: &mut Context,
) -> Completion<()> {
    static_shapes::reconsider();
    set_prop(cache, object, name, value, cx)
}

pub fn find_method(object: Value, name: Value, role: Value) -> Value {
    use ajs_abi::static_shapes::Role;
    static_shapes::reconsider();
    let object = object.as_object().filter(|object| object.as_list().is_none());
    let Some(found) = object.and_then(|it| it.find_cached(Key::from_name(name))) else {
        return Value::UNDEFINED;
    };
    match (Role::ALL[constant_int(role)], found.accessors()) {
        (Role::Method, None) => found.value,
        (Role::Getter, Some((function, _))) | (Role::Setter, Some((_, function))) => function,
        _ => Value::UNDEFINED,
    }
}

/// The key of `object[key]`. With no object there, the access throws before a key's code runs.
#[inline]
fn element_key(object: Value, key: Value, cx: &mut Context) -> Completion<Key> {
    if object.is_nullish() && key.is_object() {
        Ok(describe(key).as_str().into())
    } else {
        key.to_key(cx)
    }
}

pub fn get_element(object: Value, key: Value, cx: &mut Context) -> Completion {
    match (object.as_object(), key.as_index()) {
        (Some(object), Some(index)) => object.get_index(index.into(), cx),
        (Some(object), None) if let Some(result) = object.get_cached(key, cx) => result,
        _ => object.get(element_key(object, key, cx)?, cx),
    }
}

pub fn set_element(object: Value, key: Value, value: Value, cx: &mut Context) -> Completion<()> {
    object.set(element_key(object, key, cx)?, value, cx)
}

pub fn delete(object: Value, key: Value, cx: &mut Context) -> Completion<bool> {
    object.to_object()?.delete(key.to_key(cx)?, cx).map(|()| true)
}

pub fn define_prop(
    cache: &'static InlineCache,
    object: Value,
    name: Value,
    value: Value,
    cx: &mut Context,
) -> Completion<()> {
    static_shapes::reconsider();
    object.to_object()?.create_property_at(cache, Key::from_name(name), value, cx)
}

pub fn define_element(object: Value, key: Value, value: Value, cx: &mut Context) -> Completion<()> {
    object.to_object()?.create_property(key.to_key(cx)?, value, cx)
}

fn role(operand: Value) -> Role {
    [Role::Method, Role::Getter, Role::Setter][constant_int(operand)]
}

pub fn define_method(
    object: Value,
    key: Value,
    function: Value,
    its_role: Value,
    enumerable: Value,
    cx: &mut Context,
) -> Completion<()> {
    let mut descriptor = match role(its_role) {
        Role::Getter => Descriptor { get: Some(function), ..Descriptor::default() },
        Role::Setter => Descriptor { set: Some(function), ..Descriptor::default() },
        Role::Method | Role::Constructor => Descriptor::data(function, Attributes::DEFAULT),
    };
    descriptor.enumerable = Some(enumerable.to_boolean());
    descriptor.configurable = Some(true);
    object.to_object()?.define_or_throw(key.to_key(cx)?, &descriptor, cx)
}

pub fn name_function(
    function: Value,
    key: Value,
    its_role: Value,
    cx: &mut Context,
) -> Completion<()> {
    let name = role(its_role).function_name(key.to_key(cx)?);
    let function = function.to_object()?;
    // A class may have given itself a static member of this name.
    let is_default =
        |own: Property| own.attributes == Attributes::CONFIGURABLE && own.value.is_string();
    if function.own_property(key!("name")).is_none_or(is_default) {
        function.put(key!("name"), name.into(), Attributes::CONFIGURABLE);
    }
    Ok(())
}

pub fn set_literal_prototype(object: Value, prototype: Value) {
    if let Some(object) =
        object.as_object().filter(|_| prototype.is_object() || prototype.is_null())
    {
        object.set_prototype(prototype.as_object());
    }
}

pub fn copy_properties(
    target: Value,
    source: Value,
    excluded_keys: &[Value],
    cx: &mut Context,
) -> Completion<()> {
    if source.is_nullish() {
        return Ok(());
    }
    let (target, source) = (target.to_object()?, source.to_object()?);
    if excluded_keys.is_empty() {
        return target.copy_properties(source, &[], cx);
    }
    let mut excluded = Rooted::new(Vec::new());
    excluded_keys.iter().try_for_each(|key| key.to_key(cx).map(|key| excluded.push(key)))?;
    target.copy_properties(source, &excluded, cx)
}

pub fn prototype_of(cache: &'static InlineCache, object: Value) -> Option<Object> {
    object.as_object()?.prototype_at(cache)
}

pub fn get_super(
    _site: &InlineCache,
    base: Value,
    key: Value,
    this: Value,
    cx: &mut Context,
) -> Completion {
    base.to_object()?.get_with(key.to_key(cx)?, this, cx)
}

pub fn set_super(
    base: Value,
    key: Value,
    value: Value,
    this: Value,
    cx: &mut Context,
) -> Completion<()> {
    base.to_object()?.set_or_throw(key.to_key(cx)?, value, this, cx)
}

pub fn new_private_name(name: Value) -> Symbol {
    Symbol::private(name.as_string().unwrap_or_else(JsString::empty))
}

fn with_private_member<T>(
    cache: &'static InlineCache,
    object: Value,
    name: Value,
    access: impl FnOnce(&Cell<Value>) -> T,
) -> Completion<T> {
    let name = Key::from_name(name);
    object
        .as_object()
        .and_then(|object| object.private_member_at(cache, name).map(access))
        .ok_or_else(|| {
            type_error(format!(
                "Cannot use the private member {name} of {}, whose class did not declare it",
                describe(object)
            ))
        })
}

pub fn get_private(
    cache: &'static InlineCache,
    object: Value,
    name: Value,
    _: &mut Context,
) -> Completion {
    with_private_member(cache, object, name, Cell::get)
}

pub fn set_private(
    cache: &'static InlineCache,
    object: Value,
    name: Value,
    value: Value,
    _: &mut Context,
) -> Completion<()> {
    with_private_member(cache, object, name, |slot| slot.set(value))
}

pub fn define_private(
    cache: &'static InlineCache,
    object: Value,
    name: Value,
    value: Value,
    _: &mut Context,
) -> Completion<()> {
    let (object, name) = (object.to_object()?, Key::from_name(name));
    if object.private_member(name).is_some() {
        return Err(type_error(format!("Cannot initialize {name} twice on the same object")));
    }
    object.add_private_member_at(cache, name, value);
    Ok(())
}

pub fn has_private(object: Value, name: Value, _: &mut Context) -> Completion<bool> {
    Ok(object
        .require_object("The right side of 'in'")?
        .private_member(Key::from_name(name))
        .is_some())
}
