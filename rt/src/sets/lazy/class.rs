//! The methods in which a lazy set differs. Those that it inherits are operators, or refuse it.

use super::algebra::image;
use super::enumeration::Enumeration;
use super::membership::contains_in;
use super::recipe::{Body, Head, Lazy, Operand};
use super::search::{BoundedSearch, Patience};
use crate::sets::class::{SET, count_to_take};
use crate::sets::ops::printed::printed;
use crate::vm::limits;
use crate::vm::prelude::*;

const PRINTED_MEMBERS: usize = 5;

pub static LAZY_SET: Class = Class::new("Set").extends(&SET).methods(members!(LAZY_SET_PROTOTYPE));

fn this(call: &Call) -> Completion<Lazy> {
    call.this_native()
}

fn members_of(call: &Call) -> Completion<Gc<Enumeration>> {
    Enumeration::of(this(call)?, false)
}

fn has(call: &Call, cx: &mut Context) -> Completion {
    Ok(contains_in(Operand::Lazy(this(call)?), call.argument(0), cx)?.into())
}

fn take(call: &Call, cx: &mut Context) -> Completion {
    let (members, count) = (members_of(call)?, count_to_take(call)?);
    if count > List::MAX_LENGTH {
        return Err(range_error("take cannot give more members than a list holds"));
    }
    let taken = List::with_capacity(count.min(1 << 10));
    while taken.len() < count {
        taken.push(members.next(cx)?);
        limits::count_step(cx)?;
    }
    Ok(taken.into())
}

fn first_member(call: &Call, cx: &mut Context) -> Completion {
    members_of(call)?.next(cx)
}

fn is_empty(call: &Call, cx: &mut Context) -> Completion {
    first_member(call, cx).map(|_| Value::FALSE)
}

fn copy(call: &Call, _: &mut Context) -> Completion {
    this(call).map(Value::from)
}

/// The first argument, with the second as its `this`.
fn callback(call: &Call, cx: &mut Context) -> Completion {
    let function = call.argument(0).require_callable()?;
    let bound = function.as_object().zip(call.argument(1).defined());
    bound.map_or(Ok(function), |(function, this)| function.bind(this, &[], cx).map(Value::from))
}

fn filter(call: &Call, cx: &mut Context) -> Completion {
    let test = callback(call, cx)?;
    Ok(image(this(call)?, Body::Filter(test), Head::Variable).into())
}

fn map(call: &Call, cx: &mut Context) -> Completion {
    let function = callback(call, cx)?;
    Ok(image(this(call)?, Body::Map(function), Head::Unknown).into())
}

/// The first member for which the callback gives `answer`.
fn first_with(call: &Call, answer: bool, cx: &mut Context) -> Completion {
    let (members, test) = (members_of(call)?, call.argument(0).require_callable()?);
    // Repeats are told by keeping every member.
    let facts = this(call)?.facts;
    let patience =
        if facts.is_distinct || facts.order.is_some() { Patience::LONG } else { Patience::SHORT };
    let mut search = BoundedSearch::start(patience);
    while let Some(member) = members.try_next(patience, cx)? {
        if test.call(call.argument(1), &[member], cx)?.to_boolean() == answer {
            return Ok(member);
        }
        if !search.goes_on(cx)? {
            break;
        }
    }
    let (name, tried) = (call.name(), patience.candidates);
    Err(type_error(format!(
        "{name} has no answer for this lazy set: the first {tried} candidates did not settle it"
    )))
}

/// Only a member for which the callback gives `answer` can settle `some` or `every`.
fn settle(call: &Call, answer: bool, cx: &mut Context) -> Completion {
    first_with(call, answer, cx).map(|_| answer.into())
}

fn iterate_this(call: &Call, gives_pairs: bool, _: &mut Context) -> Completion {
    Enumeration::of(this(call)?, gives_pairs).map(Value::from)
}

/// `...?` says that no further member was found.
fn to_string(call: &Call, cx: &mut Context) -> Completion {
    let (members, mut text) = (members_of(call)?, StringBuilder::new());
    let mut end = "...}";
    text.push_str("{");
    for _ in 0..PRINTED_MEMBERS {
        let Some(member) = members.try_next(Patience::FOR_PRINTING, cx)? else {
            end = "...?}";
            break;
        };
        text.push(printed(member, cx)?);
        text.push_str(",");
    }
    text.push_str(end);
    text.finish().map(Value::from)
}
