//! The list that `exec` returns.

use std::cell::Cell;
use std::ops::Range;

use ajs_regexp::{Captures, Flags};

use super::compiled::Compiled;
use crate::heap::keep_forever;
use crate::object::ShapeId;
use crate::prelude::*;

#[inline]
pub fn text_of(subject: JsString, range: Option<Range<usize>>) -> Value {
    range.map_or(Value::UNDEFINED, |range| subject.substring(range).into())
}

fn bounds_of(range: Option<Range<usize>>) -> Value {
    range.map_or(Value::UNDEFINED, |range| {
        List::from_slice(&[range.start.into(), range.end.into()]).into()
    })
}

/// The texts of the match and of its groups.
#[inline]
pub fn texts(subject: JsString, captures: Captures) -> impl ExactSizeIterator<Item = Value> {
    (0..captures.group_count() + 1).map(move |number| text_of(subject, captures.group(number)))
}

/// Element 0 of a result, which an `exec` of the program's own may have made.
pub fn matched_text(result: Object) -> Completion<JsString> {
    result.get_index(0)?.to_js_string()
}

pub fn result(compiled: &Compiled, subject: JsString, captures: Captures) -> Object {
    let (list, whole) = (List::with_capacity(captures.group_count() + 1), captures.range());
    let text = subject.substring(whole.clone()).into();
    list.push(text);
    for range in (1..captures.group_count() + 1).map(|number| captures.group(number)) {
        list.push(if range == Some(whole.clone()) { text } else { text_of(subject, range) });
    }
    let groups = named_groups(compiled, |number| list.as_slice()[number]);
    add_match_properties(list.object(), [whole.start.into(), subject.into(), groups]);
    if compiled.flags().has(Flags::HAS_INDICES) {
        list.object().put(key!("indices"), indices(compiled, captures), Attributes::DEFAULT);
    }
    list.object()
}

#[inline(never)]
fn indices(compiled: &Compiled, captures: Captures) -> Value {
    let bounds = (0..=captures.group_count()).map(|number| bounds_of(captures.group(number)));
    let list = List::from_iter(bounds);
    let groups = named_groups(compiled, |number| list.as_slice()[number]);
    list.object().put(key!("groups"), groups, Attributes::DEFAULT);
    list.into()
}

/// Gives a new list its `index`, `input` and `groups`.
#[inline]
fn add_match_properties(list: Object, values: [Value; 3]) {
    static MODEL: Global<Cell<Option<Object>>> = Global::cell(None);
    let add = |list: Object, values: [Value; 3]| {
        let keys = [key!("index"), key!("input"), key!("groups")];
        keys.into_iter()
            .zip(values)
            .for_each(|(key, value)| list.put(key, value, Attributes::DEFAULT));
        list
    };
    if list.shape() != ShapeId::PLAIN_LIST {
        add(list, values);
        return;
    }
    let model = MODEL
        .get()
        .unwrap_or_else(|| keep_forever(add(List::with_capacity(0).object(), [Value::ZERO; 3])));
    MODEL.set(Some(model));
    list.take_properties_of(model);
    let slots = list.slots_if(model.shape()).unwrap_or_default();
    slots[slots.len() - values.len()..]
        .iter()
        .zip(values)
        .for_each(|(slot, value)| slot.set(value));
}

/// `undefined` if no group has a name. `value_of` takes a group's number.
#[inline]
pub fn named_groups(compiled: &Compiled, value_of: impl Fn(usize) -> Value) -> Value {
    let names = &compiled.syntax.names;
    if names.is_empty() {
        return Value::UNDEFINED;
    }
    let shape = compiled.groups_model.get().unwrap_or_else(|| groups_model(compiled)).shape();
    let object = Object::with_shape(shape, names.len());
    for (slot, name) in object.slots_if(shape).unwrap_or_default().iter().zip(names) {
        let value = name.groups.iter().find_map(|group| value_of(group.number()).defined());
        slot.set(value.unwrap_or(Value::UNDEFINED));
    }
    object.into()
}

#[cold]
fn groups_model(compiled: &Compiled) -> Object {
    let names = &compiled.syntax.names;
    let keys = names.iter().map(|name| Key::from(name.text.as_str()));
    let shape = keys.fold(ShapeId::empty(None), |shape, key| shape.with(key, Attributes::DEFAULT));
    let model = Object::with_shape(shape, names.len());
    compiled.groups_model.set(Some(model));
    model
}
