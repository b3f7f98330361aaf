//! Sorting: stable, frugal with comparisons, and unharmed by a comparison that is no order.

use std::cell::Cell;

use super::{Sequence, copy};
use crate::vm::gc::Values;
use crate::vm::prelude::*;

/// A stretch this short is sorted by insertion.
const LONGEST_INSERTED: usize = 6;

pub fn sort(call: &Call) -> Completion {
    let compare = comparison(call)?;
    let this = Sequence::of(call.this)?;
    let items = List::with_capacity(this.dense().map_or(0, List::len));
    (0..this.length).try_for_each(|index| {
        this.element(index)
            .map(|element| element.into_iter().for_each(|element| items.push(element)))
    })?;
    sort_items(items, compare)?;
    match this.dense().filter(|list| list.len() == items.len() && list.is_plain()) {
        Some(list) => list.splice(0, list.len(), items.as_slice()),
        None => {
            (0..this.length).try_for_each(|index| this.put(index, items.get(index as usize)))?
        }
    }
    Ok(this.object.into())
}

pub fn to_sorted(call: &Call) -> Completion {
    let compare = comparison(call)?;
    let this = Sequence::of(call.this)?;
    let items = copy::build(this.length, &|index| this.get(index))?;
    sort_items(items, compare).map(|()| items.into())
}

pub fn comparison(call: &Call) -> Completion<Option<Value>> {
    call.argument(0).defined().map(Value::require_callable).transpose()
}

/// Sorts a list that the program cannot see. `undefined` goes last, and is never compared.
pub fn sort_items(items: List, compare: Option<Value>) -> Completion<()> {
    let (all, mut count) = (items.cells(), 0);
    for item in all.iter().map(Cell::get).filter(|item| !item.is_undefined()) {
        all[count].set(item);
        count += 1;
    }
    let (defined, rest) = all.split_at(count);
    rest.iter().for_each(|cell| cell.set(Value::UNDEFINED));
    let result = match compare {
        _ if count < 2 => Ok(()),
        Some(compare) => merge_sort(defined, |later, earlier| {
            let order = compare.call(Value::UNDEFINED, &[later, earlier])?;
            order.as_int().map_or_else(|| Ok(order.to_number()? < 0.0), |order| Ok(order < 0))
        }),
        None => sort_as_text(defined),
    };
    std::hint::black_box(items);
    result
}

fn sort_as_text(items: &[Cell<Value>]) -> Completion<()> {
    if items.iter().all(|item| item.get().as_index().is_some()) {
        items.iter().for_each(|item| item.set(to_digit_order(item.get())));
        merge_sort(items, |later, earlier| Ok(later.bits() < earlier.bits()))?;
        items.iter().for_each(|item| item.set(from_digit_order(item.get())));
        return Ok(());
    }
    // Anything but a string is sorted as a pair with its text, so that it is converted once.
    for item in items.iter().filter(|item| !item.get().is_string()) {
        item.set(List::from_slice(&[item.get().to_js_string()?.into(), item.get()]).into());
    }
    let part = |item: Value, index| item.as_list().and_then(|pair| pair.get(index)).unwrap_or(item);
    merge_sort(items, |later, earlier| {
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
    mut precedes: impl FnMut(Value, Value) -> Completion<bool>,
) -> Completion<()> {
    let scratch = if items.len() > LONGEST_INSERTED {
        Values::new(items.len() / 2).into()
    } else {
        Slice::default()
    };
    sort_stretch(items, &scratch, &mut precedes)
}

fn sort_stretch(
    items: &[Cell<Value>],
    scratch: &[Cell<Value>],
    precedes: &mut impl FnMut(Value, Value) -> Completion<bool>,
) -> Completion<()> {
    if items.len() <= LONGEST_INSERTED {
        for end in 1..items.len() {
            let (item, mut place) = (items[end].get(), end);
            while place > 0 && precedes(item, items[place - 1].get())? {
                items[place].set(items[place - 1].get());
                place -= 1;
            }
            items[place].set(item);
        }
        return Ok(());
    }
    let (left, right) = items.split_at(items.len() / 2);
    sort_stretch(left, scratch, precedes)?;
    sort_stretch(right, scratch, precedes)?;
    if !precedes(right[0].get(), left[left.len() - 1].get())? {
        return Ok(());
    }
    let moved = &scratch[..left.len()];
    moved.iter().zip(left).for_each(|(to, from)| to.set(from.get()));
    let (mut from_left, mut from_right) = (0, 0);
    while from_left < moved.len() && from_right < right.len() {
        let (earlier, later) = (moved[from_left].get(), right[from_right].get());
        let takes_later = precedes(later, earlier)?;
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
