//! Looking for a number among the elements, by its bytes.

use std::cell::Cell;
use std::ops::Range;

use super::{TypedArray, this};
use crate::builtins::array::search::{Direction, NOT_FOUND};
use crate::vm::prelude::*;

pub fn includes(call: &Call, cx: &mut Context) -> Completion {
    let (array, wanted) = (this(call)?, call.argument(0));
    let mut indices = indices_from(call.argument(1), array.len(), cx)?;
    Ok(match wanted {
        // Unlike `indexOf`, it finds `NaN`, and the elements that a resize has just taken away.
        Value::NAN | Value::UNDEFINED => indices.any(|index| array.read(index) == wanted),
        _ => position(&array, indices, Direction::Forward, wanted).is_some(),
    }
    .into())
}

pub fn index_of(call: &Call, cx: &mut Context) -> Completion {
    let array = this(call)?;
    let indices = indices_from(call.argument(1), array.len(), cx)?;
    Ok(position(&array, indices, Direction::Forward, call.argument(0))
        .map_or(NOT_FOUND, Value::from))
}

pub fn last_index_of(call: &Call, cx: &mut Context) -> Completion {
    let array = this(call)?;
    let end = super::as_sequence(array).end_of_backward_search(call, cx)?;
    Ok(position(&array, 0..end, Direction::Backward, call.argument(0))
        .map_or(NOT_FOUND, Value::from))
}

fn indices_from(start: Value, length: u64, cx: &mut Context) -> Completion<Range<u64>> {
    Ok(if length == 0 { 0 } else { start.to_relative_index(length, 0, cx)? }..length)
}

/// The first of `indices` whose element is `=== wanted`.
fn position(
    array: &TypedArray,
    indices: Range<u64>,
    direction: Direction,
    wanted: Value,
) -> Option<u64> {
    let codec = &array.element.codec;
    let is_comparable =
        if codec.holds_bigints { wanted.as_bigint().is_some() } else { wanted.is_number() };
    let encoded = |number: Value| {
        let bytes = <[Cell<u8>; 8]>::default();
        (codec.write)(&bytes, number);
        bytes
    };
    let pattern = is_comparable.then(|| encoded(wanted))?;
    if !(codec.read)(&pattern).strict_equals(wanted) {
        return None;
    }
    // A float has two zeros.
    let ignored =
        if wanted.as_number() == Some(0.0) { word(&encoded(Value::NEGATIVE_ZERO)) } else { 0 };
    let scan = match codec.size {
        1 => scan::<1>,
        2 => scan::<2>,
        4 => scan::<4>,
        _ => scan::<8>,
    };
    let found = scan(&array.bytes_of(indices.clone()), direction, word(&pattern), ignored)?;
    Some(indices.start + found as u64)
}

fn scan<const SIZE: usize>(
    bytes: &[Cell<u8>],
    direction: Direction,
    pattern: u64,
    ignored: u64,
) -> Option<usize> {
    let mut elements = bytes.as_chunks::<SIZE>().0.iter();
    let is_wanted = |element| (word(element) ^ pattern) & !ignored == 0;
    match direction {
        Direction::Forward => elements.position(is_wanted),
        Direction::Backward => elements.rposition(is_wanted),
    }
}

#[inline]
fn word<const SIZE: usize>(bytes: &[Cell<u8>; SIZE]) -> u64 {
    u64::from_le_bytes(std::array::from_fn(|index| bytes.get(index).map_or(0, Cell::get)))
}
