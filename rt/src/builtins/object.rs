//! `Object`.

use crate::vm::object::{Integrity, Role, Wrapper};
use crate::vm::prelude::*;

pub static OBJECT: Class =
    Class::new("Object").statics(members!(OBJECT_STATICS)).methods(members!(OBJECT_PROTOTYPE));

/// The first argument, made an object.
fn subject(call: &Call) -> Completion<Object> {
    call.argument(0).to_object()
}

/// The first argument, which must be an object.
fn target(call: &Call) -> Completion<Object> {
    call.argument(0).require_object("The first argument")
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    if !call.new_target.is_undefined() && call.new_target != call.callee {
        return Ok(call.new_target.to_object()?.new_instance(0, cx)?.into());
    }
    Ok(if call.argument(0).is_nullish() { Object::plain() } else { subject(call)? }.into())
}

fn assign(call: &Call, cx: &mut Context) -> Completion {
    let target = subject(call)?;
    for source in call.rest(1).iter().filter(|source| !source.is_nullish()) {
        let source = source.to_object()?;
        source.for_each_own(&source.get_own_keys(cx)?, cx, &mut |key, value, cx| {
            target.set(key, value, cx)
        })?;
    }
    Ok(target.into())
}

/// An object, or `None` for `null`.
pub fn to_prototype(value: Value) -> Completion<Option<Object>> {
    (!value.is_null()).then(|| value.require_object("A prototype that is not null")).transpose()
}

fn create(call: &Call, cx: &mut Context) -> Completion {
    let object = Object::with_prototype(to_prototype(call.argument(0))?);
    call.argument(1)
        .defined()
        .map_or(Ok(object.into()), |descriptors| define_all(object, descriptors, cx))
}

fn define_properties(call: &Call, cx: &mut Context) -> Completion {
    define_all(target(call)?, call.argument(1), cx)
}

fn define_all(object: Object, descriptors: Value, cx: &mut Context) -> Completion {
    let descriptors = descriptors.to_object()?;
    let keys = descriptors.get_own_keys(cx)?;
    let mut definitions = Rooted::new(Vec::new());
    descriptors.for_each_own(&keys, cx, &mut |key, descriptor, cx| {
        Descriptor::from_value(descriptor, cx).map(|descriptor| definitions.push((key, descriptor)))
    })?;
    definitions
        .iter()
        .try_for_each(|(key, descriptor)| object.define_or_throw(*key, descriptor, cx))?;
    Ok(object.into())
}

fn define_property(call: &Call, cx: &mut Context) -> Completion {
    target(call)?.define_or_throw(
        call.argument(1).to_key(cx)?,
        &Descriptor::from_value(call.argument(2), cx)?,
        cx,
    )?;
    Ok(call.argument(0))
}

fn keys(call: &Call, cx: &mut Context) -> Completion {
    Ok(key_list(&subject(call)?.get_enumerable_keys(cx)?))
}

fn values(call: &Call, cx: &mut Context) -> Completion {
    Ok(subject(call)?.values(cx)?.into())
}

fn entries(call: &Call, cx: &mut Context) -> Completion {
    let object = subject(call)?;
    let keys = object.get_own_names(cx)?;
    let entries = List::with_capacity(keys.len());
    object.for_each_own(&keys, cx, &mut |key, value, _| {
        entries.push(List::from_slice(&[key.to_value(), value]).into());
        Ok(())
    })?;
    Ok(entries.into())
}

fn from_entries(call: &Call, cx: &mut Context) -> Completion {
    let object = Object::plain();
    iterate(call.argument(0), cx, |entry, cx| {
        let entry = entry.require_object("An entry")?;
        let (key, value) = (entry.get_index(0, cx)?, entry.get_index(1, cx)?);
        object.create_property(key.to_key(cx)?, value, cx)
    })?;
    Ok(object.into())
}

fn own_descriptor(call: &Call, cx: &mut Context) -> Completion {
    let property = subject(call)?.get_own_property(call.argument(1).to_key(cx)?, cx)?;
    Ok(property.map_or(Value::UNDEFINED, |property| property.to_descriptor_object().into()))
}

fn own_descriptors(call: &Call, cx: &mut Context) -> Completion {
    let (object, descriptors) = (subject(call)?, Object::plain());
    for &key in object.get_own_keys(cx)?.iter() {
        if let Some(property) = object.get_own_property(key, cx)? {
            descriptors.create_property(key, property.to_descriptor_object().into(), cx)?;
        }
    }
    Ok(descriptors.into())
}

/// Keys as a list of strings and symbols.
pub fn key_list(keys: &[Key]) -> Value {
    keys.iter().map(|key| key.to_value()).collect::<List>().into()
}

fn own_names(call: &Call, cx: &mut Context) -> Completion {
    Ok(key_list(&subject(call)?.get_own_names(cx)?))
}

fn own_symbols(call: &Call, cx: &mut Context) -> Completion {
    let object = subject(call)?;
    let mut keys =
        if object.is_proxy() { object.get_own_keys(cx)?.to_vec() } else { object.named_keys() };
    keys.retain(|key| key.as_symbol().is_some());
    Ok(key_list(&keys))
}

fn has_own(call: &Call, cx: &mut Context) -> Completion {
    Ok(subject(call)?.has_own_property(call.argument(1).to_key(cx)?, cx)?.into())
}

fn same_value(call: &Call, _: &mut Context) -> Completion {
    Ok(call.argument(0).same_value(call.argument(1)).into())
}

fn group_by(call: &Call, cx: &mut Context) -> Completion {
    let (groups, classify) = (Object::with_prototype(None), call.argument(1).require_callable()?);
    let mut index = 0u64;
    iterate(call.argument(0), cx, |item, cx| {
        let key = classify.call(Value::UNDEFINED, &[item, index.into()], cx)?.to_key(cx)?;
        index += 1;
        match groups.get(key, cx)?.as_list() {
            Some(group) => group.push(item),
            None => groups.create_property(key, List::from_slice(&[item]).into(), cx)?,
        }
        Ok(())
    })?;
    Ok(groups.into())
}

fn set_integrity(call: &Call, level: Integrity, cx: &mut Context) -> Completion {
    call.argument(0).as_object().map(|object| object.impose_integrity(level, cx)).transpose()?;
    Ok(call.argument(0))
}

fn has_integrity(call: &Call, level: Integrity, cx: &mut Context) -> Completion {
    call.argument(0).as_object().map_or(Ok(true), |it| it.has_integrity(level, cx)).map(Value::from)
}

fn is_extensible(call: &Call, cx: &mut Context) -> Completion {
    call.argument(0).as_object().map_or(Ok(false), |it| it.get_extensible(cx)).map(Value::from)
}

fn prevent_extensions(call: &Call, cx: &mut Context) -> Completion {
    call.argument(0).as_object().map(|it| it.prevent_extensions_or_throw(cx)).transpose()?;
    Ok(call.argument(0))
}

fn prototype_of(call: &Call, cx: &mut Context) -> Completion {
    Ok(subject(call)?.get_prototype(cx)?.into())
}

fn set_prototype_of(call: &Call, cx: &mut Context) -> Completion {
    set_prototype(call.argument(0), call.argument(1), cx)
}

fn set_prototype(value: Value, prototype: Value, cx: &mut Context) -> Completion {
    let object = value.to_object()?;
    if object.try_set_prototype(to_prototype(prototype)?, cx)? {
        return Ok(value);
    }
    Err(object.refusal_by_proxy("setPrototypeOf", None).unwrap_or_else(|| {
        type_error(format!(
            "Cannot set the prototype of {}: it is fixed, or would form a cycle",
            describe(value)
        ))
    }))
}

fn proto(call: &Call, cx: &mut Context) -> Completion {
    Ok(call.this.to_object()?.get_prototype(cx)?.into())
}

fn set_proto(call: &Call, cx: &mut Context) -> Completion {
    let (object, prototype) = (call.this.to_object()?, call.argument(0));
    if prototype.is_object() || prototype.is_null() {
        set_prototype(object.into(), prototype, cx)?;
    }
    Ok(Value::UNDEFINED)
}

fn is_prototype_of(call: &Call, cx: &mut Context) -> Completion {
    let Some(object) = call.argument(0).as_object() else { return Ok(Value::FALSE) };
    object.inherits_from(call.this.to_object()?, cx).map(Value::from)
}

fn has_own_property(call: &Call, cx: &mut Context) -> Completion {
    let key = call.argument(0).to_key(cx)?;
    Ok(call.this.to_object()?.has_own_property(key, cx)?.into())
}

fn property_is_enumerable(call: &Call, cx: &mut Context) -> Completion {
    let key = call.argument(0).to_key(cx)?;
    let own = call.this.to_object()?.get_own_property(key, cx)?;
    Ok(own.is_some_and(Property::is_enumerable).into())
}

fn value_of(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this.to_object()?.into())
}

fn to_locale_string(call: &Call, cx: &mut Context) -> Completion {
    call.this.invoke(key!("toString"), &[], cx)
}

pub fn to_string(call: &Call, cx: &mut Context) -> Completion {
    let tag = match call.this {
        Value::UNDEFINED => text!("Undefined"),
        Value::NULL => text!("Null"),
        this => {
            let object = this.to_object()?;
            let is_array = object.is_array()?;
            object
                .get(WellKnown::ToStringTag.into(), cx)?
                .as_string()
                .unwrap_or_else(|| builtin_tag(object, is_array))
        }
    };
    JsString::joined(&[text!("[object "), tag, text!("]")]).map(Value::from)
}

fn builtin_tag(object: Object, is_array: bool) -> JsString {
    JsString::new(match object.as_native::<Wrapper>().map(|wrapper| wrapper.0.unpack()) {
        Some(Unpacked::Boolean(_)) => "Boolean",
        Some(Unpacked::Number(_)) => "Number",
        Some(Unpacked::String(_)) => "String",
        _ if is_array => "Array",
        _ if object.is_callable() => "Function",
        _ if object.is_native(NativeId::Arguments) => "Arguments",
        _ if object.is_native(NativeId::Error) => "Error",
        _ if object.is_native(NativeId::Date) => "Date",
        _ if object.is_native(NativeId::RegExp) => "RegExp",
        _ => "Object",
    })
}

fn define_accessor(call: &Call, role: Role, cx: &mut Context) -> Completion {
    let (object, function) = (call.this.to_object()?, Some(call.argument(1).require_callable()?));
    let (get, set) = if role == Role::Getter { (function, None) } else { (None, function) };
    let descriptor = Descriptor {
        get,
        set,
        enumerable: Some(true),
        configurable: Some(true),
        ..Descriptor::default()
    };
    object.define_or_throw(call.argument(0).to_key(cx)?, &descriptor, cx).map(Value::from)
}

fn look_up_accessor(call: &Call, role: Role, cx: &mut Context) -> Completion {
    let property = call.this.to_object()?.get_property(call.argument(0).to_key(cx)?, cx)?;
    let Some((getter, setter)) = property.and_then(Property::accessors) else {
        return Ok(Value::UNDEFINED);
    };
    Ok(if role == Role::Getter { getter } else { setter })
}
