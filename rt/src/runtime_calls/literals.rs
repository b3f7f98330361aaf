//! Making objects, lists, classes and closures.

use super::{Word, constant_int};
use crate::builtins::arguments::new_arguments;
use crate::builtins::object::OBJECT;
use crate::vm::gc;
use crate::vm::object::ShapeId;
use crate::vm::object::{Code, Integrity};
use crate::vm::prelude::*;

pub fn object_literal(cache: &'static InlineCache, names_then_values: &[Value]) -> Object {
    let (names, values) = names_then_values.split_at(names_then_values.len() / 2);
    let shape = cache.literal_shape().unwrap_or_else(|| {
        let shape = ShapeId::of_literal(names);
        cache.set_literal_shape(shape);
        shape
    });
    Object::with_values(shape, values)
}

/// # Safety
/// `shape` must be a static one that is bound, and `capacity` the number of its layout's fields.
pub unsafe fn new_object(shape: Value, capacity: Value) -> Object {
    Object::with_shape(ShapeId::from_bits(constant_int(shape) as u32), constant_int(capacity))
}

pub fn list_literal(elements: &[Value]) -> List {
    if elements.is_empty() { List::with_capacity(4) } else { List::from_slice(elements) }
}

pub fn list_append(list: Value, element: Value) {
    list.as_list().inspect(|list| list.push(element));
}

pub fn spread_literal(
    iterable: Value,
    more: Value,
    first: &[Value],
    cx: &mut Context,
) -> Completion<List> {
    let items = Iter::open(iterable, cx)?;
    let list = List::with_capacity(first.len() + items.likely_count() + super::constant_int(more));
    list.extend_from_slice(first);
    items.append_to(list, cx).map(|()| list)
}

pub fn list_spread(list: Value, iterable: Value, cx: &mut Context) -> Completion<()> {
    let items = Iter::open(iterable, cx)?;
    list.as_list().map_or(Ok(()), |list| items.append_to(list, cx))
}

pub fn arguments_object(list: Value) -> Object {
    new_arguments(list.as_list().map_or_else(Vec::new, List::to_vec))
}

pub fn template_object(strings: &[Value]) -> Completion<Object> {
    let (cooked, raw) = strings.split_at(strings.len() / 2);
    let (cooked, raw) = (List::from_slice(cooked).object(), List::from_slice(raw).object());
    raw.set_integrity(Integrity::Frozen)?;
    cooked.put(key!("raw"), raw.into(), Attributes::NONE);
    cooked.set_integrity(Integrity::Frozen).map(|()| cooked)
}

pub fn seal_namespace(object: Value, _: &mut Context) -> Completion<()> {
    let namespace = object.to_object()?;
    for &key in namespace.own_names().iter() {
        if let Some(getter) = namespace.own_property(key) {
            let attributes = getter.attributes.with(Attributes::BINDING);
            namespace.put_property(key, Property { attributes, ..getter });
        }
    }
    namespace.put(WellKnown::ToStringTag.into(), JsString::new("Module").into(), Attributes::NONE);
    namespace.set_integrity(Integrity::Frozen)
}

pub fn define_class(constructor: Value, parent: Value, cx: &mut Context) -> Completion<Object> {
    let constructor = constructor.to_object()?;
    let inherited = if parent.is_hole() {
        Some(OBJECT.prototype())
    } else if parent.is_null() {
        None
    } else if parent.is_constructor() {
        let inherited = parent.get(key!("prototype"), cx)?;
        constructor.set_prototype(parent.as_object());
        (!inherited.is_null())
            .then(|| inherited.require_object("The prototype of a parent class"))
            .transpose()?
    } else {
        return Err(type_error(format!(
            "A class cannot extend {}, which is not a constructor",
            describe(parent)
        )));
    };
    let prototype = Object::with_prototype(inherited);
    prototype.make_dictionary(4);
    prototype.put(key!("constructor"), constructor.into(), Attributes::HIDDEN);
    constructor.put(key!("prototype"), prototype.into(), Attributes::NONE);
    Ok(prototype)
}

pub fn new_instance(new_target: Value, capacity: Value, cx: &mut Context) -> Completion<Object> {
    new_target.to_object()?.new_instance(constant_int(capacity), cx)
}

pub fn new_cell(value: Value) -> Word {
    Word(gc::new_variable(value))
}

/// # Safety
/// `code` must be one of the compiled functions, with its row and its captures.
pub unsafe fn new_closure(code: Value, info: Value, captures: &[Value]) -> Object {
    // SAFETY: the caller's promise.
    unsafe {
        Object::closure(
            std::mem::transmute::<usize, Code>(code.bits() as usize),
            constant_int(info) as u32,
            captures,
        )
    }
}

pub fn grow_list(list: Value) {
    list.as_object().and_then(Object::as_list).inspect(|list| list.reserve(list.len() + 1));
}

pub fn flatten(string: Value) {
    string.as_string().inspect(|string| string.make_flat());
}

pub fn list_of_holes(length: Value) -> List {
    List::of_holes(constant_int(length) as u32)
}

pub fn substring(string: Value, start: Value, end: Value) -> JsString {
    let string = string.as_string().unwrap_or_else(JsString::empty);
    let [start, end] =
        [start, end].map(|it| (it.bits() as i64).clamp(0, string.len() as i64) as usize);
    string.substring(start.min(end)..start.max(end))
}
