//! The methods that call a function for each element.

use super::create::species_create;
use super::search::Direction;
use super::{Sequence, create_element};
use crate::vm::prelude::*;

pub struct Visitor {
    sequence: Sequence,
    function: Value,
    receiver: Value,
}

impl Visitor {
    #[inline]
    pub fn new(sequence: Sequence, call: &Call) -> Completion<Self> {
        Ok(Self {
            sequence,
            function: call.argument(0).require_callable()?,
            receiver: call.argument(1),
        })
    }

    /// Gives `stops` each index, element and result. Returns whether it stopped.
    #[inline]
    pub fn run(
        &self,
        cx: &mut Context,
        mut stops: impl FnMut(u64, Value, Value, &mut Context) -> Completion<bool>,
    ) -> Completion<bool> {
        let object = self.sequence.object.into();
        for index in 0..self.sequence.length {
            if let Some(element) = self.sequence.element(index, cx)? {
                let result = self.function.call(
                    self.receiver,
                    &[element, (index as i64).into(), object],
                    cx,
                )?;
                if stops(index, element, result, cx)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

pub fn for_each(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    Visitor::new(this, call)?.run(cx, |_, _, _, _| Ok(false)).map(|_| Value::UNDEFINED)
}

pub fn every(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    Ok((!any_gives(this, call, false, cx)?).into())
}

pub fn some(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    Ok(any_gives(this, call, true, cx)?.into())
}

/// Whether the function gives `answer` for some element.
fn any_gives(this: Sequence, call: &Call, answer: bool, cx: &mut Context) -> Completion<bool> {
    Visitor::new(this, call)?.run(cx, |_, _, result, _| Ok(result.to_boolean() == answer))
}

pub fn map(call: &Call, cx: &mut Context) -> Completion {
    let visitor = Visitor::new(Sequence::of(call.this, cx)?, call)?;
    let target = species_create(visitor.sequence.object, visitor.sequence.length, cx)?;
    visitor.run(cx, |index, _, result, cx| {
        create_element(target, index, result, cx).map(|()| false)
    })?;
    Ok(target.into())
}

pub fn filter(call: &Call, cx: &mut Context) -> Completion {
    let visitor = Visitor::new(Sequence::of(call.this, cx)?, call)?;
    let (target, mut length) = (species_create(visitor.sequence.object, 0, cx)?, 0);
    visitor.run(cx, |_, element, result, cx| {
        if result.to_boolean() {
            create_element(target, length, element, cx)?;
            length += 1;
        }
        Ok(false)
    })?;
    Ok(target.into())
}

pub fn reduce(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    fold(this, call, Direction::Forward, cx)
}

pub fn reduce_right(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    fold(this, call, Direction::Backward, cx)
}

fn fold(this: Sequence, call: &Call, direction: Direction, cx: &mut Context) -> Completion {
    let Visitor { sequence, function, .. } = Visitor::new(this, call)?;
    let mut total = call.arguments.get(1).copied();
    for index in direction.indices(sequence.length) {
        if let Some(element) = sequence.element(index, cx)? {
            let combine = |total| {
                function.call(
                    Value::UNDEFINED,
                    &[total, element, index.into(), sequence.object.into()],
                    cx,
                )
            };
            total = Some(total.map_or(Ok(element), combine)?);
        }
    }
    total.ok_or_else(|| type_error("Reduce of empty array with no initial value"))
}
