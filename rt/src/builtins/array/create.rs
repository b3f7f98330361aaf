//! Making lists: the constructor, its static methods, and the results of methods.

use super::{ARRAY, Sequence, create_element, set_length};
use crate::vm::gc;
use crate::vm::limits::{self, Demand};
use crate::vm::object::{ShapeId, invalid_length};
use crate::vm::prelude::*;

pub fn construct(call: &Call, cx: &mut Context) -> Completion {
    if let [length] = call.arguments
        && let Some(length) = length.as_index()
        && call.new_target == call.callee
    {
        return holes(length.into(), cx).map(Value::from);
    }
    let prototype = ARRAY.prototype_for(call.new_target, cx)?;
    let length = match *call.arguments {
        [length] if length.is_number() => {
            let exact = length.to_uint32(cx)?;
            Some(
                Some(exact)
                    .filter(|&exact| length.strict_equals(exact.into()))
                    .ok_or_else(invalid_length)?,
            )
        }
        _ => None,
    };
    let list = match length {
        Some(length) => holes(length.into(), cx)?,
        None => List::from_slice(call.arguments),
    };
    list.object().set_prototype(Some(prototype));
    Ok(list.into())
}

fn holes(length: u64, cx: &mut Context) -> Completion<List> {
    let bytes = saturating_usize(length).saturating_mul(size_of::<Value>());
    if length <= List::LONGEST_UNFILLED as u64 {
        limits::announce(Demand::More(bytes, cx))?;
    }
    gc::make_room(bytes, cx);
    List::with_length(length)
}

/// Whether a static method that is called on `this` makes a plain list.
fn makes_plain_list(this: Value) -> bool {
    this == ARRAY.value() || !this.is_constructor()
}

pub fn construct_empty(this: Value, cx: &mut Context) -> Completion<Object> {
    if makes_plain_list(this) {
        Ok(List::with_capacity(4).object())
    } else {
        this.construct(&[], cx)
    }
}

pub fn construct_with_length(this: Value, length: u64, cx: &mut Context) -> Completion<Object> {
    if makes_plain_list(this) {
        holes(length, cx).map(List::object)
    } else {
        this.construct(&[length.into()], cx)
    }
}

pub fn from(call: &Call, cx: &mut Context) -> Completion {
    let (items, map) =
        (call.argument(0), call.argument(1).defined().map(Value::require_callable).transpose()?);
    let mut count = 0u64;
    let mut append = |target: Object, item: Value, cx: &mut Context| {
        let index = count;
        count += 1;
        create_element(
            target,
            index,
            map.map_or(Ok(item), |map| map.call(call.argument(2), &[item, index.into()], cx))?,
            cx,
        )
    };
    let (target, iter) = if makes_plain_list(call.this) {
        match Iter::try_open(items, cx)? {
            Some(iter) if map.is_none() => return iter.to_list(cx).map(Value::from),
            iter => (List::with_capacity(4).object(), iter),
        }
    } else if let Some(method) = items.get_method(WellKnown::Iterator.into(), cx)? {
        (call.this.construct(&[], cx)?, Some(Iter::open_with(items, method, cx)?))
    } else {
        (Object::plain(), None)
    };
    let target = if let Some(iter) = iter {
        iter.for_each(cx, |item, cx| append(target, item, cx))?;
        target
    } else {
        let source = Sequence::of(items, cx)?;
        let target = construct_with_length(call.this, source.length, cx)?;
        for index in 0..source.length {
            append(target, source.get(index, cx)?, cx)?;
            limits::count_step(cx)?;
        }
        target
    };
    set_length(target, count, cx).map(|()| target.into())
}

pub fn of(call: &Call, cx: &mut Context) -> Completion {
    let length = call.arguments.len() as u64;
    let target = construct_with_length(call.this, length, cx)?;
    (0..)
        .zip(call.arguments)
        .try_for_each(|(index, &item)| create_element(target, index, item, cx))?;
    set_length(target, length, cx).map(|()| target.into())
}

/// Whether the methods of `original` give plain lists, with nothing to observe.
#[inline]
pub fn has_plain_species(original: Object) -> bool {
    original.shape() == ShapeId::PLAIN_LIST && ARRAY.is_intact()
}

/// The standard's ArraySpeciesCreate.
pub fn species_create(original: Object, length: u64, cx: &mut Context) -> Completion<Object> {
    let mut constructor = Value::UNDEFINED;
    if !has_plain_species(original) && original.is_array()? {
        constructor = original.get(key!("constructor"), cx)?;
        if let Some(class) = constructor.as_object() {
            constructor = Some(class.get(WellKnown::Species.into(), cx)?)
                .filter(|species| !species.is_null())
                .unwrap_or(Value::UNDEFINED);
        }
    }
    match constructor.defined() {
        Some(constructor) => constructor.construct(&[length.into()], cx),
        None if length == 0 => Ok(List::with_capacity(4).object()),
        None => holes(length, cx).map(List::object),
    }
}
