//! The helpers that give another iterator, and do their work as that is asked for items.

use ajs_abi::value::MAX_SAFE_INTEGER;

use super::helper::{Advance, Helper, new_helper};
use super::{function, open_this, or_close};
use crate::vm::limits;
use crate::vm::prelude::*;

pub fn with_function(call: &Call, advance: Advance, cx: &mut Context) -> Completion {
    let (source, function) = open_this(call, function, cx)?;
    Ok(new_helper(source, function, advance))
}

pub fn with_count(call: &Call, advance: Advance, cx: &mut Context) -> Completion {
    let (source, count) = open_this(call, count, cx)?;
    Ok(new_helper(source, count, advance))
}

fn count(argument: Value, cx: &mut Context) -> Completion {
    match argument.to_number(cx)?.trunc() {
        count if count == f64::INFINITY || (0.0..=MAX_SAFE_INTEGER as f64).contains(&count) => {
            Ok(count.into())
        }
        count => Err(range_error(format!("Invalid count of items: {}", describe(count.into())))),
    }
}

impl Helper {
    #[inline]
    fn next_of_source(&self, cx: &mut Context) -> Completion<Option<Value>> {
        // An iteration over an iterator keeps its place there, so a copy of it will do.
        let mut source = self.source;
        or_close(limits::count_step(cx), source, cx)?;
        source.step(cx)
    }

    /// The source's next item, and what the function gives for it.
    #[inline]
    fn next_answer(&self, cx: &mut Context) -> Completion<Option<(Value, Value)>> {
        let Some(item) = self.next_of_source(cx)? else { return Ok(None) };
        let index = self.count.replace(self.count.get() + 1);
        let answer = self.argument.call(Value::UNDEFINED, &[item, index.into()], cx);
        Ok(Some((item, or_close(answer, self.source, cx)?)))
    }

    /// Counts one more item, unless the count has been reached.
    fn counts_one(&self) -> bool {
        let is_below = self.argument.as_number() > Some(self.count.get() as f64);
        self.count.update(|count| count + u64::from(is_below));
        is_below
    }
}

pub fn map(this: &Helper, cx: &mut Context) -> Completion<Option<Value>> {
    Ok(this.next_answer(cx)?.map(|(_, answer)| answer))
}

pub fn filter(this: &Helper, cx: &mut Context) -> Completion<Option<Value>> {
    while let Some((item, answer)) = this.next_answer(cx)? {
        if answer.to_boolean() {
            return Ok(Some(item));
        }
    }
    Ok(None)
}

pub fn take(this: &Helper, cx: &mut Context) -> Completion<Option<Value>> {
    if this.counts_one() { this.next_of_source(cx) } else { this.source.close(cx).map(|()| None) }
}

pub fn drop(this: &Helper, cx: &mut Context) -> Completion<Option<Value>> {
    while this.counts_one() {
        or_close(limits::count_step(cx), this.source, cx)?;
        if !this.source.skip(cx)? {
            return Ok(None);
        }
    }
    this.next_of_source(cx)
}

pub fn flat_map(this: &Helper, cx: &mut Context) -> Completion<Option<Value>> {
    loop {
        if let Some(mut inner) = this.inner.take()
            && let Some(item) = or_close(inner.step(cx), this.source, cx)?
        {
            this.inner.set(Some(inner));
            return Ok(Some(item));
        }
        let Some((_, answer)) = this.next_answer(cx)? else { return Ok(None) };
        this.inner.set(Some(or_close(open_inner(answer, cx), this.source, cx)?));
    }
}

/// It takes an iterator too, but no string.
fn open_inner(answer: Value, cx: &mut Context) -> Completion<Iter> {
    let object = answer.require_object("What the function of flatMap gives")?;
    match answer.get_method(WellKnown::Iterator.into(), cx)? {
        Some(method) => Iter::open_with(answer, method, cx),
        None => Iter::over_iterator(object, cx),
    }
}
