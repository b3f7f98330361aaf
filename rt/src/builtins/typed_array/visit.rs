//! The methods that call a function for each element.
//!
//! They keep to the length that the array had at the start. Unlike those of lists they skip no
//! index, so an element that a resize has taken away is `undefined`.

use super::{TypedArray, create, this};
use crate::builtins::array::search::Direction;
use crate::vm::prelude::*;

struct Visitor {
    array: Gc<TypedArray>,
    length: u64,
    function: Value,
    receiver: Value,
}

impl Visitor {
    fn new(call: &Call) -> Completion<Self> {
        let (array, receiver) = (this(call)?, call.argument(1));
        let function = call.argument(0).require_callable()?;
        Ok(Self { array, length: array.len(), function, receiver })
    }

    /// Gives `stops` each index, element and result. Returns whether it stopped.
    #[inline]
    fn run(
        &self,
        cx: &mut Context,
        mut stops: impl FnMut(u64, Value, Value, &mut Context) -> Completion<bool>,
    ) -> Completion<bool> {
        for index in 0..self.length {
            let element = self.array.read(index);
            let arguments = [element, index.into(), self.array.into()];
            if stops(index, element, self.function.call(self.receiver, &arguments, cx)?, cx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

pub fn for_each(call: &Call, cx: &mut Context) -> Completion {
    Visitor::new(call)?.run(cx, |_, _, _, _| Ok(false)).map(|_| Value::UNDEFINED)
}

/// `answer` if the function gives that for some element, else the opposite.
pub fn look_for(call: &Call, answer: bool, cx: &mut Context) -> Completion {
    let is_found =
        Visitor::new(call)?.run(cx, |_, _, given, _| Ok(given.to_boolean() == answer))?;
    Ok((is_found == answer).into())
}

pub fn filter(call: &Call, cx: &mut Context) -> Completion {
    let (visitor, kept) = (Visitor::new(call)?, List::with_capacity(4));
    visitor.run(cx, |_, element, verdict, _| {
        if verdict.to_boolean() {
            kept.push(element);
        }
        Ok(false)
    })?;
    let result = create::like(visitor.array, &[kept.len().into()], cx)?;
    result.write_all(0, kept.object(), kept.len() as u64, cx).map(|()| result.into())
}

pub fn map(call: &Call, cx: &mut Context) -> Completion {
    let visitor = Visitor::new(call)?;
    let result = create::like(visitor.array, &[visitor.length.into()], cx)?;
    visitor.run(cx, |index, _, mapped, cx| result.write(index, mapped, cx).map(|()| false))?;
    Ok(result.into())
}

pub fn reduce(call: &Call, direction: Direction, cx: &mut Context) -> Completion {
    let Visitor { array, length, function, .. } = Visitor::new(call)?;
    let mut indices = direction.indices(length);
    let first = call.arguments.get(1).copied().or_else(|| Some(array.read(indices.next()?)));
    let first = first.ok_or_else(|| type_error("Reduce of empty array with no initial value"))?;
    indices.try_fold(first, |total, index| {
        function.call(Value::UNDEFINED, &[total, array.read(index), index.into(), array.into()], cx)
    })
}
