//! The methods that change a list in place.

use std::cell::Cell;

use super::{Sequence, check_safe_length, copy, set_length};
use crate::vm::limits;
use crate::vm::prelude::*;

impl Sequence {
    /// Moves `count` elements and holes, in the order that overwrites none of them.
    fn move_elements(self, from: u64, to: u64, count: u64, cx: &mut Context) -> Completion<()> {
        let goes_down = from < to;
        (0..count).try_for_each(|step| {
            let offset = if goes_down { count - 1 - step } else { step };
            self.put(to + offset, self.element(from + offset, cx)?, cx)
        })
    }

    /// Replaces `removed` elements from `start` on with `items`, and gives the new length.
    fn replace(
        self,
        start: u64,
        removed: u64,
        items: &[Value],
        cx: &mut Context,
    ) -> Completion<u64> {
        let length = check_safe_length(self.length - removed + items.len() as u64)?;
        if let Some(list) = self.dense().filter(|_| length <= List::MAX_LENGTH as u64) {
            list.check_unlocked()?;
            // All the items are checked first, so that a refusal leaves the list as it was.
            let admit = |&item: &Value| list.admit(0, item, cx);
            let admitted = (!list.is_plain())
                .then(|| items.iter().map(admit).collect::<Completion<Slice<Value>>>())
                .transpose()?;
            if self.dense().is_some() {
                list.splice(start as usize, removed as usize, admitted.as_deref().unwrap_or(items));
                return Ok(length);
            }
        }
        // A typed list has no holes even for a moment: it grows by pushes, and shrinks by length.
        let is_typed = self.object.as_list().is_some_and(|list| list.constraint().is_some());
        if is_typed {
            (self.length..length)
                .zip(items)
                .try_for_each(|(index, &item)| self.put(index, Some(item), cx))?;
        }
        if length != self.length {
            self.move_elements(
                start + removed,
                start + items.len() as u64,
                self.length - start - removed,
                cx,
            )?;
        }
        if !is_typed {
            (length..self.length).rev().try_for_each(|index| self.put(index, None, cx))?;
        }
        (start..).zip(items).try_for_each(|(index, &item)| self.put(index, Some(item), cx))?;
        set_length(self.object, length, cx).map(|()| length)
    }
}

fn plain_list(value: Value) -> Option<List> {
    value.as_list().filter(|list| list.is_plain())
}

pub fn push(call: &Call, cx: &mut Context) -> Completion {
    if let Some(list) =
        plain_list(call.this).filter(|list| list.len() + call.arguments.len() < List::MAX_LENGTH)
    {
        list.extend_from_slice(call.arguments);
        return Ok(list.len().into());
    }
    let this = Sequence::of(call.this, cx)?;
    this.replace(this.length, 0, call.arguments, cx).map(Value::from)
}

pub fn unshift(call: &Call, cx: &mut Context) -> Completion {
    Sequence::of(call.this, cx)?.replace(0, 0, call.arguments, cx).map(Value::from)
}

pub fn pop(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    remove_one(this, this.length.saturating_sub(1), cx)
}

pub fn shift(call: &Call, cx: &mut Context) -> Completion {
    if let Some(list) = plain_list(call.this)
        && let Some(first) = list.get(0)
    {
        list.remove_front(1);
        return Ok(first);
    }
    remove_one(Sequence::of(call.this, cx)?, 0, cx)
}

fn remove_one(this: Sequence, index: u64, cx: &mut Context) -> Completion {
    if this.length == 0 {
        return set_length(this.object, 0, cx).map(Value::from);
    }
    let element = this.get(index, cx)?;
    this.replace(index, 1, &[], cx).map(|_| element)
}

/// The start and the count that `splice` and `toSpliced` are given.
pub(super) fn splice_range(
    this: Sequence,
    call: &Call,
    cx: &mut Context,
) -> Completion<(u64, u64)> {
    let start = this.position(call.argument(0), 0, cx)?;
    let count = match call.arguments {
        [] => 0,
        [_] => this.length - start,
        [_, count, ..] => count.to_length(cx)?.min(this.length - start),
    };
    check_safe_length(this.length - count + call.rest(2).len() as u64).map(|_| (start, count))
}

pub fn splice(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    let (start, count) = splice_range(this, call, cx)?;
    let removed = copy::part(this, start, count, cx)?;
    this.replace(start, count, call.rest(2), cx).map(|_| removed)
}

pub fn reverse(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    if let Some(list) = this.dense() {
        list.check_unlocked()?;
        let (front, back) = list.cells(cx).split_at(list.len() / 2);
        front.iter().zip(back.iter().rev()).for_each(|(low, high)| Cell::swap(low, high));
        return Ok(call.this);
    }
    for low in 0..this.length / 2 {
        let high = this.length - 1 - low;
        let (lower, upper) = (this.element(low, cx)?, this.element(high, cx)?);
        if lower.is_some() || upper.is_some() {
            this.put(low, upper, cx)?;
            this.put(high, lower, cx)?;
        }
    }
    Ok(this.object.into())
}

pub fn fill(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    let (start, end) = (
        this.position(call.argument(1), 0, cx)?,
        this.position(call.argument(2), this.length, cx)?,
    );
    match this.dense().filter(|_| start < end) {
        Some(list) => {
            let value = list.admit(0, call.argument(0), cx)?;
            list.cells(cx)
                .iter()
                .take(end as usize)
                .skip(start as usize)
                .for_each(|cell| cell.set(value));
        }
        None => (start..end).try_for_each(|index| {
            this.put(index, Some(call.argument(0)), cx).and_then(|()| limits::count_step(cx))
        })?,
    }
    Ok(this.object.into())
}

pub fn copy_within(call: &Call, cx: &mut Context) -> Completion {
    let this = Sequence::of(call.this, cx)?;
    let (to, from) =
        (this.position(call.argument(0), 0, cx)?, this.position(call.argument(1), 0, cx)?);
    let count = this
        .position(call.argument(2), this.length, cx)?
        .saturating_sub(from)
        .min(this.length - to);
    if to < from + count {
        this.move_elements(from, to, count, cx)?;
    } else {
        (0..count)
            .try_for_each(|offset| this.put(to + offset, this.element(from + offset, cx)?, cx))?;
    }
    Ok(this.object.into())
}
