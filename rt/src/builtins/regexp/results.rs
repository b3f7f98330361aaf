//! The list that `exec` returns.

use std::ops::Range;

use ajs_regexp::{Captures, Flags};

use super::compiled::Compiled;
use super::slots::add_match_properties;
use crate::vm::object::ShapeId;
use crate::vm::prelude::*;

#[inline(always)]
pub fn text_of(subject: JsString, range: Option<Range<usize>>) -> Value {
    let Some(range) = range else { return Value::UNDEFINED };
    // Most matches are short, and are copied with fewer questions than `substring` asks.
    no_gc(move |cx| match subject.units(cx) {
        Units::Latin1(bytes)
            if let Some(part) = bytes.get(range.clone()).filter(|part| part.len() <= 16) =>
        {
            JsString::from_latin1(part).into()
        }
        _ => subject.substring(range).into(),
    })
}

fn bounds_of(range: Option<Range<usize>>) -> Value {
    range.map_or(Value::UNDEFINED, |range| {
        List::from_slice(&[range.start.into(), range.end.into()]).into()
    })
}

/// The texts of the match and of its groups.
#[inline]
pub fn texts(subject: JsString, captures: Captures) -> impl ExactSizeIterator<Item = Value> {
    captures.groups().map(move |range| text_of(subject, range))
}

/// Element 0 of a result, which an `exec` of the program's own may have made.
pub fn matched_text(result: Object, cx: &mut Context) -> Completion<JsString> {
    result.get_index(0, cx)?.to_js_string(cx)
}

#[inline(always)]
pub fn result(compiled: &Compiled, subject: JsString, captures: Captures, cx: &Context) -> Object {
    let (count, whole) = (captures.group_count() + 1, captures.range());
    let (list, text) = (List::with_capacity(count), text_of(subject, Some(whole.clone())));
    list.push(text);
    if count > 1 {
        list.resize(count, Value::UNDEFINED);
        for (cell, range) in list.cells(cx).iter().zip(captures.groups()) {
            match range {
                Some(range) if range == whole => cell.set(text),
                Some(_) => cell.set(text_of(subject, range)),
                None => {}
            }
        }
    }
    let groups = named_groups(compiled, |number| list.at(number));
    add_match_properties(list, whole.start.into(), subject.into(), groups);
    if compiled.flags().has(Flags::HAS_INDICES) {
        list.object().put(key!("indices"), indices(compiled, captures), Attributes::DEFAULT);
    }
    list.object()
}

#[inline(never)]
fn indices(compiled: &Compiled, captures: Captures) -> Value {
    let list = List::from_iter(captures.groups().map(bounds_of));
    let groups = named_groups(compiled, |number| list.at(number));
    list.object().put(key!("groups"), groups, Attributes::DEFAULT);
    list.into()
}

/// `undefined` if no group has a name. `value_of` takes a group's number.
#[inline]
pub fn named_groups(compiled: &Compiled, value_of: impl Fn(usize) -> Value) -> Value {
    let names = &compiled.syntax.names;
    if names.is_empty() {
        return Value::UNDEFINED;
    }
    let shape = compiled.groups_model.get().unwrap_or_else(|| groups_model(compiled)).shape();
    let values = names.iter().map(|name| {
        let value = name.groups.iter().find_map(|group| value_of(group.number()).defined());
        value.unwrap_or(Value::UNDEFINED)
    });
    Object::filled(shape, values).into()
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
