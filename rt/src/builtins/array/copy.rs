//! The methods that give a new list made of this one's elements.

use super::change::splice_range;
use super::create::{has_plain_species, species_create};
use super::{Sequence, check_safe_length, create_element, set_length};
use crate::vm::limits::{self, Demand};
use crate::vm::object::invalid_length;
use crate::vm::prelude::*;

/// Copies `count` elements from `start` on to `target`, from `to` on. Holes stay holes.
fn copy_into(
    source: Sequence,
    start: u64,
    count: u64,
    target: Object,
    to: u64,
    cx: &mut Context,
) -> Completion<()> {
    if source.dense().is_some() {
        limits::announce(Demand::More(count as usize * size_of::<Value>(), cx))?;
    }
    let appends =
        |list: &List| list.is_plain() && list.len() as u64 == to && target != source.object;
    if let (Some(source), Some(target)) = (source.dense(), target.as_list().filter(appends)) {
        target.extend_from_list(source, start as usize..(start + count) as usize);
        return Ok(());
    }
    (0..count).try_for_each(|offset| {
        source
            .element(start + offset, cx)?
            .map_or(Ok(()), |element| create_element(target, to + offset, element, cx))
    })
}

pub(super) fn part(this: Sequence, start: u64, count: u64, cx: &mut Context) -> Completion {
    if let Some(list) = this.dense().filter(|_| has_plain_species(this.object)) {
        return Ok(list.copy_of(start as usize..(start + count) as usize).into());
    }
    let target = species_create(this.object, count, cx)?;
    copy_into(this, start, count, target, 0, cx)?;
    set_length(target, count, cx).map(|()| target.into())
}

pub fn slice(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    let (start, end) = (
        this.position(call.argument(0), 0, cx)?,
        this.position(call.argument(1), this.length, cx)?,
    );
    part(this, start, end.saturating_sub(start), cx)
}

pub fn concat(call: &Call, cx: &mut Context) -> Completion {
    let this = call.this.to_object()?;
    let items = || std::iter::once(this.into()).chain(call.arguments.iter().copied());
    let target = if has_plain_species(this) {
        let expected = items().map(|item: Value| item.as_dense_list().map_or(1, List::len)).sum();
        List::with_capacity(expected).object()
    } else {
        species_create(this, 0, cx)?
    };
    let mut length = 0;
    for item in items() {
        let count = if is_spread(item, cx)? {
            let source = Sequence::of(item, cx)?;
            check_safe_length(length + source.length)?;
            copy_into(source, 0, source.length, target, length, cx).map(|()| source.length)?
        } else {
            check_safe_length(length + 1)?;
            create_element(target, length, item, cx).map(|()| 1)?
        };
        length += count;
    }
    set_length(target, length, cx).map(|()| target.into())
}

fn is_spread(item: Value, cx: &mut Context) -> Completion<bool> {
    let Some(object) = item.as_object() else { return Ok(false) };
    let choice = object.get(WellKnown::IsConcatSpreadable.into(), cx)?;
    choice.defined().map_or_else(|| object.is_array(), |choice| Ok(choice.to_boolean()))
}

pub fn flat(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    let depth = call.argument(0).defined().map_or(Ok(1), |it| it.to_length(cx))?;
    let mut flattened = Flattened { target: species_create(this.object, 0, cx)?, length: 0 };
    flattened.add_all(this, depth, cx).map(|()| flattened.target.into())
}

pub fn flat_map(call: &Call, cx: &mut Context) -> Completion {
    let (this, map) = (Sequence::of(call.this, cx)?, call.argument(0).require_callable()?);
    let mut flattened = Flattened { target: species_create(this.object, 0, cx)?, length: 0 };
    for index in 0..this.length {
        if let Some(element) = this.element(index, cx)? {
            flattened.add(
                map.call(call.argument(1), &[element, index.into(), this.object.into()], cx)?,
                1,
                cx,
            )?;
        }
    }
    Ok(flattened.target.into())
}

struct Flattened {
    target: Object,
    length: u64,
}

impl Flattened {
    fn add(&mut self, element: Value, depth: u64, cx: &mut Context) -> Completion<()> {
        if depth > 0 && element.is_array()? {
            check_stack()?;
            return self.add_all(Sequence::of(element, cx)?, depth - 1, cx);
        }
        self.length += 1;
        create_element(self.target, self.length - 1, element, cx)
    }

    fn add_all(&mut self, source: Sequence, depth: u64, cx: &mut Context) -> Completion<()> {
        (0..source.length).try_for_each(|index| {
            source.element(index, cx)?.map_or(Ok(()), |element| self.add(element, depth, cx))
        })
    }
}

/// A new list without holes.
pub(super) fn build(
    length: u64,
    cx: &mut Context,
    element: &dyn Fn(u64, &mut Context) -> Completion,
) -> Completion<List> {
    if length > List::MAX_LENGTH as u64 {
        return Err(invalid_length());
    }
    let list = List::with_capacity(length.min(1 << 20) as usize);
    (0..length).try_for_each(|index| element(index, cx).map(|element| list.push(element)))?;
    Ok(list)
}

pub fn to_reversed(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    build(this.length, cx, &|index, cx| this.get(this.length - 1 - index, cx)).map(Value::from)
}

pub fn to_spliced(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    let (start, removed) = splice_range(this, call, cx)?;
    let added = call.rest(2).len() as u64;
    let element = |index: u64, cx: &mut Context| match index.checked_sub(start) {
        None => this.get(index, cx),
        Some(offset) if offset < added => Ok(call.rest(2)[offset as usize]),
        Some(_) => this.get(index - added + removed, cx),
    };
    build(this.length - removed + added, cx, &element).map(Value::from)
}

pub fn with(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    let Some(changed) = this.index(call.argument(0), cx)? else {
        return Err(range_error(format!("Invalid index: {}", describe(call.argument(0)))));
    };
    build(this.length, cx, &|index, cx| {
        if index == changed { Ok(call.argument(1)) } else { this.get(index, cx) }
    })
    .map(Value::from)
}
