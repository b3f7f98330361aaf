//! `start..stop..step`, which holds its three numbers and no members.

use std::cell::Cell;

use crate::builtins::{for_in, iterator};
use crate::vm::prelude::*;

static RANGE: Class = Class::new("Range").methods(members!(RANGE_PROTOTYPE));

static ITERATOR: Class =
    Class::new("Range Iterator").extends(&iterator::ITERATOR).methods(members!(RANGE_ITERATOR));

#[derive(Clone, Copy, Trace)]
pub struct Range {
    start: f64,
    stop: f64,
    step: f64,
}

native!(Range = Range);

#[derive(Trace)]
struct Numbers {
    range: Range,
    taken: Cell<f64>,
}

native!(Numbers = RangeIterator);

impl Step for Numbers {
    fn step(this: Gc<Self>, _: &mut Context) -> Completion<Option<Value>> {
        let Range { start, stop, step } = this.range;
        let number = start + this.taken.replace(this.taken.get() + 1.0) * step;
        Ok((if step > 0.0 { number < stop } else { number > stop }).then(|| number.into()))
    }
}

fn numbers(range: Gc<Range>) -> Gc<Numbers> {
    Gc::new(&ITERATOR, Numbers { range: *range, taken: Cell::new(0.0) })
}

fn iterate_this(call: &Call, _: &mut Context) -> Completion {
    Ok(numbers(call.this_native()?).into())
}

fn to_string(call: &Call, _: &mut Context) -> Completion {
    let Range { start, stop, step } = *call.this_native::<Range>()?;
    let shown = if step == 1.0 { &[start, stop][..] } else { &[start, stop, step] };
    let texts: Vec<_> = shown.iter().map(|&it| JsString::from_number(it).to_string()).collect();
    Ok(JsString::new(&texts.join("..")).into())
}

pub fn new_range(bounds: &[Value], _: &mut Context) -> Completion<Gc<Range>> {
    let bound = |index: usize| bounds.get(index).and_then(|it| it.as_number()).unwrap_or(1.0);
    if bound(2) == 0.0 {
        return Err(range_error("the step of a range cannot be 0"));
    }
    Ok(Gc::new(&RANGE, Range { start: bound(0), stop: bound(1), step: bound(2) }))
}

pub fn range_or_keys_open(object: Value, cx: &mut Context) -> Completion {
    let iter = match object.as_native() {
        Some(range) => Iter::over_native(numbers(range)),
        None => for_in::open(object, cx)?,
    };
    Ok(iter.source())
}
