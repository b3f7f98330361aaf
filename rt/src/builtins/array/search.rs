//! The methods that look for one element.

use std::cell::Cell;

use super::Sequence;
use crate::vm::prelude::*;

#[derive(Clone, Copy)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub fn indices(self, length: u64) -> impl Iterator<Item = u64> {
        (0..length).map(move |step| match self {
            Self::Forward => step,
            Self::Backward => length - 1 - step,
        })
    }
}

impl Sequence {
    /// An index that counts from the end if it is negative. `None` if it is out of range.
    pub fn index(self, argument: Value, cx: &mut Context) -> Completion<Option<u64>> {
        let index = argument.to_i64(cx)?;
        let index =
            if index < 0 { self.length.checked_add_signed(index) } else { Some(index as u64) };
        Ok(index.filter(|&index| index < self.length))
    }

    /// One past the index at which `lastIndexOf` starts.
    pub fn end_of_backward_search(self, call: &Call, cx: &mut Context) -> Completion<u64> {
        let last = call.arguments.get(1).filter(|_| self.length > 0);
        Ok(match last.map(|last| last.to_i64(cx)).transpose()? {
            None => self.length,
            Some(last) if last < 0 => self.length.saturating_add_signed(last + 1),
            Some(last) => self.length.min(last as u64 + 1),
        })
    }

    fn at(self, index: Value, cx: &mut Context) -> Completion {
        self.index(index, cx)?.map_or(Ok(Value::UNDEFINED), |index| self.get(index, cx))
    }

    fn first_equal(
        self,
        indices: &mut dyn Iterator<Item = u64>,
        wanted: Value,
        cx: &mut Context,
    ) -> Completion {
        for index in indices {
            if self.element(index, cx)?.is_some_and(|element| element.strict_equals(wanted)) {
                return Ok(index.into());
            }
        }
        Ok(NOT_FOUND)
    }
}

pub const NOT_FOUND: Value = Value::int(-1);

pub fn at(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    this.at(call.argument(0), cx)
}

/// The index and the element, or -1 and `undefined`.
fn search(
    this: Sequence,
    call: &Call,
    direction: Direction,
    cx: &mut Context,
) -> Completion<(Value, Value)> {
    let test = call.argument(0).require_callable()?;
    for index in direction.indices(this.length) {
        let element = this.get(index, cx)?;
        if test
            .call(call.argument(1), &[element, index.into(), this.object.into()], cx)?
            .to_boolean()
        {
            return Ok((index.into(), element));
        }
    }
    Ok((NOT_FOUND, Value::UNDEFINED))
}

pub fn find(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    Ok(search(this, call, Direction::Forward, cx)?.1)
}

pub fn find_index(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    Ok(search(this, call, Direction::Forward, cx)?.0)
}

pub fn find_last(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    Ok(search(this, call, Direction::Backward, cx)?.1)
}

pub fn find_last_index(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    Ok(search(this, call, Direction::Backward, cx)?.0)
}

/// Where the first element that is the same as `wanted` lies, by SameValueZero.
fn position(elements: &[Cell<Value>], wanted: Value) -> Option<usize> {
    let has_other_words =
        wanted.is_string() || wanted.as_bigint().is_some() || wanted.as_number() == Some(0.0);
    if has_other_words {
        return elements.iter().position(|element| element.get().same_value_zero(wanted));
    }
    // Whole chunks are compared without a branch, which the compiler turns into vector code.
    let is_absent = |chunk: &&[Cell<Value>; 8]| {
        !chunk.iter().fold(false, |found, element| found | (element.get() == wanted))
    };
    let skipped = 8 * elements.as_chunks().0.iter().take_while(is_absent).count();
    elements[skipped..]
        .iter()
        .position(|element| element.get() == wanted)
        .map(|offset| skipped + offset)
}

pub fn includes(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    let wanted = call.argument(0);
    let start = if this.length == 0 { 0 } else { this.position(call.argument(1), 0, cx)? };
    if let Some(list) = this.dense().filter(|_| !wanted.is_undefined()) {
        return Ok(position(&list.cells(cx)[start as usize..], wanted).is_some().into());
    }
    for index in start..this.length {
        if this.get(index, cx)?.same_value_zero(wanted) {
            return Ok(Value::TRUE);
        }
    }
    Ok(Value::FALSE)
}

pub fn index_of(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    let wanted = call.argument(0);
    let start = if this.length == 0 { 0 } else { this.position(call.argument(1), 0, cx)? };
    match this.dense().filter(|_| wanted != Value::NAN) {
        Some(list) => {
            let offset = position(&list.cells(cx)[start as usize..], wanted);
            Ok(offset.map_or(NOT_FOUND, |offset| (start as usize + offset).into()))
        }
        None => this.first_equal(&mut (start..this.length), wanted, cx),
    }
}

pub fn last_index_of(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    let end = this.end_of_backward_search(call, cx)?;
    this.first_equal(&mut (0..end).rev(), call.argument(0), cx)
}
