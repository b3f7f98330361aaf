//! The operations on two automata or more.

use ajs_automata::{Automaton as Dense, Progress, Union};

use super::{automaton_argument, receiver};
use crate::automaton::origin::{Operation, Origin};
use crate::automaton::progress::{thrown, watched};
use crate::automaton::{Automaton, from_dense, from_origin};
use crate::sets::operands;
use crate::vm::prelude::*;

pub type Combination = fn(Automaton, Automaton) -> Completion<Automaton>;

/// Combines `this` with each argument in turn.
fn combined(call: &Call, combine: Combination) -> Completion<Automaton> {
    let first = receiver(call)?;
    operands(call, 0).try_fold(first, |left, right| combine(left, automaton_argument(call, right)?))
}

pub fn combine(call: &Call, combination: Combination) -> Completion {
    Ok(combined(call, combination)?.into())
}

/// Makes `this` the result, so that its live sets go on showing it.
pub fn in_place(call: &Call, combine: Combination) -> Completion {
    receiver(call)?.replace_with(combined(call, combine)?).map(|()| call.this)
}

pub fn inter(left: Automaton, right: Automaton) -> Completion<Automaton> {
    Ok(from_origin(Origin::postponed(Operation::Intersection([left.dense()?, right.dense()?]))))
}

pub fn union(left: Automaton, right: Automaton) -> Completion<Automaton> {
    let union = as_union(left)?.with(&as_union(right)?).map_err(thrown)?;
    Ok(from_origin(Origin::postponed(Operation::Union(union))))
}

fn as_union(automaton: Automaton) -> Completion<Union> {
    match automaton.form().postponed().as_ref().map(|postponed| &postponed.operation) {
        Some(Operation::Union(union)) => Ok(union.clone()),
        _ => Ok(Union::of(&automaton.dense()?)),
    }
}

pub fn minus(left: Automaton, right: Automaton) -> Completion<Automaton> {
    built("minus", [left, right], Dense::difference)
}

pub fn sym_diff(left: Automaton, right: Automaton) -> Completion<Automaton> {
    let operation = Operation::SymmetricDifference([left.dense()?, right.dense()?]);
    Ok(from_origin(Origin::postponed(operation)))
}

pub fn concat(left: Automaton, right: Automaton) -> Completion<Automaton> {
    built("concat", [left, right], |left, right, _| left.concat(right))
}

fn built(
    task: &'static str,
    [left, right]: [Automaton; 2],
    algorithm: fn(&Dense, &Dense, &Progress) -> ajs_automata::Result<Dense>,
) -> Completion<Automaton> {
    let (left, right) = (left.dense()?, right.dense()?);
    watched(task, |progress| algorithm(&left, &right, progress)).map(from_dense)
}

pub fn trim(call: &Call) -> Completion {
    let form = receiver(call)?.form();
    let is_trim = form.postponed().is_some_and(|it| !matches!(it.operation, Operation::Union(_)));
    let language = form.language()?;
    Ok(from_dense(if is_trim { language } else { language.trim().map_err(thrown)? }).into())
}

pub fn is_empty(call: &Call) -> Completion {
    let form = receiver(call)?.form();
    let is_empty = match form.postponed() {
        Some(postponed) => postponed.is_empty()?,
        None => form.dense()?.graph().accepts_nothing(),
    };
    Ok(is_empty.into())
}
