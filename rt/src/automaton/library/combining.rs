//! The operations on two automata or more.

use ajs_automata::{Automaton as Dense, Progress, Union};

use super::{automaton_argument, both, receiver};
use crate::automaton::origin::{Operation, Origin};
use crate::automaton::progress::{thrown, with_progress};
use crate::automaton::{Automaton, AutomatonState, from_dense, from_origin};
use crate::sets::operands;
use crate::vm::prelude::*;

pub type Combination = fn(Automaton, Automaton, &mut Context) -> Completion<Automaton>;

/// Combines `this` with each argument in turn.
fn combined(call: &Call, combine: Combination, cx: &mut Context) -> Completion<Automaton> {
    let first = receiver(call)?;
    operands(call, 0)
        .try_fold(first, |left, right| combine(left, automaton_argument(call, right)?, cx))
}

pub fn combine(call: &Call, combination: Combination, cx: &mut Context) -> Completion {
    Ok(combined(call, combination, cx)?.into())
}

/// Makes `this` the result, so that its live sets go on showing it.
pub fn in_place(call: &Call, combine: Combination, cx: &mut Context) -> Completion {
    receiver(call)?.replace_with(combined(call, combine, cx)?, cx).map(|()| call.this)
}

pub fn inter(left: Automaton, right: Automaton, cx: &mut Context) -> Completion<Automaton> {
    Ok(from_origin(Origin::postponed(Operation::Intersection(both(
        [left, right],
        AutomatonState::dense,
        cx,
    )?))))
}

pub fn union(left: Automaton, right: Automaton, cx: &mut Context) -> Completion<Automaton> {
    let union = as_union(left, cx)?.with(&as_union(right, cx)?).map_err(thrown)?;
    Ok(from_origin(Origin::postponed(Operation::Union(union))))
}

fn as_union(automaton: Automaton, cx: &mut Context) -> Completion<Union> {
    if let Some(postponed) = automaton.form(cx).postponed()
        && let Operation::Union(union) = &postponed.operation
    {
        return Ok(union.clone());
    }
    Ok(Union::of(&automaton.dense(cx)?))
}

pub fn minus(left: Automaton, right: Automaton, cx: &mut Context) -> Completion<Automaton> {
    built("minus", [left, right], Dense::difference, cx)
}

pub fn sym_diff(left: Automaton, right: Automaton, cx: &mut Context) -> Completion<Automaton> {
    let operation = Operation::SymmetricDifference(both([left, right], AutomatonState::dense, cx)?);
    Ok(from_origin(Origin::postponed(operation)))
}

pub fn concat(left: Automaton, right: Automaton, cx: &mut Context) -> Completion<Automaton> {
    built("concat", [left, right], |left, right, _| left.concat(right), cx)
}

fn built(
    task: &'static str,
    operands: [Automaton; 2],
    algorithm: fn(&Dense, &Dense, &Progress) -> ajs_automata::Result<Dense>,
    cx: &mut Context,
) -> Completion<Automaton> {
    let [left, right] = both(operands, AutomatonState::dense, cx)?;
    with_progress(task, |progress| algorithm(&left, &right, progress)).map(from_dense)
}

pub fn trim(call: &Call, cx: &mut Context) -> Completion {
    let form = receiver(call)?.form.get();
    let is_trim =
        form.state(cx).postponed().is_some_and(|it| !matches!(it.operation, Operation::Union(_)));
    let language = form.language(cx)?;
    Ok(from_dense(if is_trim { language } else { language.trim().map_err(thrown)? }).into())
}

pub fn is_empty(call: &Call, cx: &mut Context) -> Completion {
    let form = receiver(call)?.form.get();
    let is_empty = match form.state(cx).postponed() {
        Some(postponed) => postponed.is_empty()?,
        None => form.to_dense(cx)?.graph().accepts_nothing(),
    };
    Ok(is_empty.into())
}
