//! Sorting: stable, frugal with comparisons, and unharmed by a comparison that is no order.

use std::cell::Cell;

use super::{Sequence, copy};
use crate::vm::gc::Values;
use crate::vm::limits;
use crate::vm::prelude::*;

/// A stretch this short is sorted by insertion.
const LONGEST_INSERTED: usize = 6;

pub fn sort(call: &Call, cx: &mut Context) -> Completion {
    let compare = comparison(call)?;
    let this = Sequence::of(call.this, cx)?;
    let items = List::with_capacity(this.dense().map_or(0, List::len));
    (0..this.length).try_for_each(|index| {
        this.element(index, cx)
            .map(|element| element.into_iter().for_each(|element| items.push(element)))
    })?;
    sort_items(items, compare, cx)?;
    match this.dense().filter(|list| list.len() == items.len() && list.is_plain()) {
        Some(list) => {
            list.resize(0, Value::HOLE);
            list.extend_from_list(items, 0..items.len());
        }
        None => {
            (0..this.length).try_for_each(|index| this.put(index, items.get(index as usize), cx))?
        }
    }
    Ok(this.object.into())
}

pub fn to_sorted(call: &Call, cx: &mut Context) -> Completion {
    let compare = comparison(call)?;
    let this = Sequence::of(call.this, cx)?;
    let items = copy::build(this.length, cx, &|index, cx| this.get(index, cx))?;
    sort_items(items, compare, cx).map(|()| items.into())
}

pub fn comparison(call: &Call) -> Completion<Option<Value>> {
    call.argument(0).defined().map(Value::require_callable).transpose()
}

/// Sorts a list that the program cannot see. `undefined` goes last, and is never compared.
pub fn sort_items(items: List, compare: Option<Value>, cx: &mut Context) -> Completion<()> {
    let defined = || items.iter().filter(|item| !item.is_undefined());
    let sorted = Values::new(defined().count());
    sorted.iter().zip(defined()).for_each(|(place, item)| place.set(item));
    match compare {
        _ if sorted.len() < 2 => {}
        Some(compare) => merge_sort(&sorted, cx, |later, earlier, cx| {
            let order = compare.call(Value::UNDEFINED, &[later, earlier], cx)?;
            order.as_int().map_or_else(|| Ok(order.to_number(cx)? < 0.0), |order| Ok(order < 0))
        })?,
        None => sort_as_text(&sorted, cx)?,
    }
    let all = sorted.iter().map(Cell::get).chain(std::iter::repeat(Value::UNDEFINED));
    items.cells(cx).iter().zip(all).for_each(|(place, item)| place.set(item));
    Ok(())
}

fn sort_as_text(items: &[Cell<Value>], cx: &mut Context) -> Completion<()> {
    if items.iter().all(|item| item.get().as_index().is_some()) {
        items.iter().for_each(|item| item.set(to_digit_order(item.get())));
        merge_sort(items, cx, |later, earlier, _| Ok(later.bits() < earlier.bits()))?;
        items.iter().for_each(|item| item.set(from_digit_order(item.get())));
        return Ok(());
    }
    // Anything but a string is sorted as a pair with its text, so that it is converted once.
    for item in items.iter().filter(|item| !item.get().is_string()) {
        item.set(List::from_slice(&[item.get().to_js_string(cx)?.into(), item.get()]).into());
    }
    let part = |item: Value, index| item.as_list().and_then(|pair| pair.get(index)).unwrap_or(item);
    merge_sort(items, cx, |later, earlier, _| {
        Ok(part(later, 0).as_string() < part(earlier, 0).as_string())
    })?;
    items.iter().for_each(|item| item.set(part(item.get(), 1)));
    Ok(())
}

const MOST_DIGITS: u32 = 10;

/// A number that is ordered as the digits of `index` are: they are padded, and their count follows.
fn to_digit_order(index: Value) -> Value {
    let digits = index.bits().checked_ilog10().unwrap_or(0) + 1;
    (index.bits() * 10u64.pow(MOST_DIGITS - digits) * 16 + u64::from(digits)).into()
}

fn from_digit_order(order: Value) -> Value {
    (order.bits() / 16 / 10u64.pow(MOST_DIGITS - (order.bits() % 16) as u32)).into()
}

/// `precedes` is given a later item, then an earlier one. It may call functions. If it throws,
/// `items` is left with some items twice and others lost.
pub fn merge_sort(
    items: &[Cell<Value>],
    cx: &mut Context,
    mut precedes: impl FnMut(Value, Value, &mut Context) -> Completion<bool>,
) -> Completion<()> {
    let scratch = if items.len() > LONGEST_INSERTED {
        Values::new(items.len() / 2).into()
    } else {
        Slice::default()
    };
    sort_stretch(items, &scratch, cx, &mut precedes)
}

fn sort_stretch(
    items: &[Cell<Value>],
    scratch: &[Cell<Value>],
    cx: &mut Context,
    precedes: &mut impl FnMut(Value, Value, &mut Context) -> Completion<bool>,
) -> Completion<()> {
    if items.len() <= LONGEST_INSERTED {
        for end in 1..items.len() {
            let (item, mut place) = (items[end].get(), end);
            while place > 0 && precedes(item, items[place - 1].get(), cx)? {
                items[place].set(items[place - 1].get());
                place -= 1;
            }
            items[place].set(item);
        }
        return Ok(());
    }
    let (left, right) = items.split_at(items.len() / 2);
    sort_stretch(left, scratch, cx, precedes)?;
    sort_stretch(right, scratch, cx, precedes)?;
    if !precedes(right[0].get(), left[left.len() - 1].get(), cx)? {
        return Ok(());
    }
    limits::count_work(items.len())?;
    let moved = &scratch[..left.len()];
    moved.iter().zip(left).for_each(|(to, from)| to.set(from.get()));
    let (mut from_left, mut from_right) = (0, 0);
    while from_left < moved.len() && from_right < right.len() {
        let (earlier, later) = (moved[from_left].get(), right[from_right].get());
        let takes_later = precedes(later, earlier, cx)?;
        items[from_left + from_right].set(std::hint::select_unpredictable(
            takes_later,
            later,
            earlier,
        ));
        from_right += usize::from(takes_later);
        from_left += usize::from(!takes_later);
    }
    items[from_left + from_right..]
        .iter()
        .zip(&moved[from_left..])
        .for_each(|(to, from)| to.set(from.get()));
    Ok(())
}
