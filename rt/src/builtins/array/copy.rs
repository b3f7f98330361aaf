//! The methods that give a new list made of this one's elements.

use super::change::splice_range;
use super::create::{has_plain_species, species_create};
use super::{Sequence, check_safe_length, create_element, set_length};
use crate::vm::object::invalid_length;
use crate::vm::prelude::*;

/// Copies `count` elements from `start` on to `target`, from `to` on. Holes stay holes.
fn copy_into(source: Sequence, start: u64, count: u64, target: Object, to: u64) -> Completion<()> {
    let appends =
        |list: &List| list.is_plain() && list.len() as u64 == to && target != source.object;
    if let (Some(source), Some(target)) = (source.dense(), target.as_list().filter(appends)) {
        target.extend_from_slice(&source.as_slice()[start as usize..][..count as usize]);
        return Ok(());
    }
    (0..count).try_for_each(|offset| {
        source
            .element(start + offset)?
            .map_or(Ok(()), |element| create_element(target, to + offset, element))
    })
}

pub(super) fn part(this: Sequence, start: u64, count: u64) -> Completion {
    if let Some(list) = this.dense().filter(|_| has_plain_species(this.object)) {
        return Ok(List::from_slice(&list.as_slice()[start as usize..][..count as usize]).into());
    }
    let target = species_create(this.object, count)?;
    copy_into(this, start, count, target, 0)?;
    set_length(target, count).map(|()| target.into())
}

pub fn slice(call: &Call) -> Completion {
    let this = Sequence::of(call.this)?;
    let (start, end) =
        (this.position(call.argument(0), 0)?, this.position(call.argument(1), this.length)?);
    part(this, start, end.saturating_sub(start))
}

pub fn concat(call: &Call) -> Completion {
    let this = call.this.to_object()?;
    let items = || std::iter::once(this.into()).chain(call.arguments.iter().copied());
    let target = if has_plain_species(this) {
        let expected = items().map(|item: Value| item.as_dense_list().map_or(1, List::len)).sum();
        List::with_capacity(expected).object()
    } else {
        species_create(this, 0)?
    };
    let mut length = 0;
    for item in items() {
        let count = if is_spread(item)? {
            let source = Sequence::of(item)?;
            check_safe_length(length + source.length)?;
            copy_into(source, 0, source.length, target, length).map(|()| source.length)?
        } else {
            check_safe_length(length + 1)?;
            create_element(target, length, item).map(|()| 1)?
        };
        length += count;
    }
    set_length(target, length).map(|()| target.into())
}

fn is_spread(item: Value) -> Completion<bool> {
    let Some(object) = item.as_object() else { return Ok(false) };
    let choice = object.get(WellKnown::IsConcatSpreadable.into())?;
    Ok(choice.defined().map_or(object.as_list().is_some(), Value::to_boolean))
}

pub fn flat(call: &Call) -> Completion {
    let this = Sequence::of(call.this)?;
    let depth = call.argument(0).defined().map_or(Ok(1), Value::to_length)?;
    let mut flattened = Flattened { target: species_create(this.object, 0)?, length: 0 };
    flattened.add_all(this, depth).map(|()| flattened.target.into())
}

pub fn flat_map(call: &Call) -> Completion {
    let (this, map) = (Sequence::of(call.this)?, call.argument(0).require_callable()?);
    let mut flattened = Flattened { target: species_create(this.object, 0)?, length: 0 };
    for index in 0..this.length {
        if let Some(element) = this.element(index)? {
            flattened.add(
                map.call(call.argument(1), &[element, index.into(), this.object.into()])?,
                1,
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
    fn add(&mut self, element: Value, depth: u64) -> Completion<()> {
        if depth > 0 && element.as_list().is_some() {
            check_stack()?;
            return self.add_all(Sequence::of(element)?, depth - 1);
        }
        self.length += 1;
        create_element(self.target, self.length - 1, element)
    }

    fn add_all(&mut self, source: Sequence, depth: u64) -> Completion<()> {
        (0..source.length).try_for_each(|index| {
            source.element(index)?.map_or(Ok(()), |element| self.add(element, depth))
        })
    }
}

/// A new list without holes.
pub(super) fn build(length: u64, element: &dyn Fn(u64) -> Completion) -> Completion<List> {
    if length > List::MAX_LENGTH as u64 {
        return Err(invalid_length());
    }
    let list = List::with_capacity(length.min(1 << 20) as usize);
    (0..length).try_for_each(|index| element(index).map(|element| list.push(element)))?;
    Ok(list)
}

pub fn to_reversed(call: &Call) -> Completion {
    let this = Sequence::of(call.this)?;
    build(this.length, &|index| this.get(this.length - 1 - index)).map(Value::from)
}

pub fn to_spliced(call: &Call) -> Completion {
    let this = Sequence::of(call.this)?;
    let (start, removed) = splice_range(this, call)?;
    let added = call.rest(2).len() as u64;
    let element = |index: u64| match index.checked_sub(start) {
        None => this.get(index),
        Some(offset) if offset < added => Ok(call.rest(2)[offset as usize]),
        Some(_) => this.get(index - added + removed),
    };
    build(this.length - removed + added, &element).map(Value::from)
}

pub fn with(call: &Call) -> Completion {
    let this = Sequence::of(call.this)?;
    let Some(changed) = this.index(call.argument(0))? else {
        return Err(range_error(format!("Invalid index: {}", describe(call.argument(0)))));
    };
    build(this.length, &|index| {
        if index == changed { Ok(call.argument(1)) } else { this.get(index) }
    })
    .map(Value::from)
}
