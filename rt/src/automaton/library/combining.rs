//! The operations on two automata or more, and the questions that need not build their results.

use ajs_automata::{Automaton as Dense, Combination, Operator, Progress};

use super::{automaton_argument, both, more_symbols, operand, receiver, words};
use crate::automaton::progress::{thrown, with_progress};
use crate::automaton::{Automaton, AutomatonState, from_dense, from_origin};
use crate::sets::operands;
use crate::vm::prelude::*;

type Answer<T> = ajs_automata::Result<T>;

pub fn combination(automaton: &AutomatonState, cx: &mut Context) -> Completion<Combination> {
    automaton.form.get().to_combination(cx)
}

/// Joins `this` with each argument in turn.
fn folded(
    call: &Call,
    cx: &mut Context,
    join: impl Fn([Automaton; 2], &mut Context) -> Completion<Automaton>,
) -> Completion<Automaton> {
    let first = receiver(call)?;
    operands(call, 0)
        .try_fold(first, |left, right| join([left, automaton_argument(call, right)?], cx))
}

fn combined(call: &Call, operator: Operator, cx: &mut Context) -> Completion<Automaton> {
    folded(call, cx, |sides, cx| {
        let [left, right] = both(sides, combination, cx)?;
        with_progress(call.name(), |progress| left.with(operator, &right, progress))
            .map(from_origin)
    })
}

pub fn combine(call: &Call, operator: Operator, cx: &mut Context) -> Completion {
    Ok(combined(call, operator, cx)?.into())
}

/// Makes `this` the result, so that its live sets go on showing it.
pub fn in_place(call: &Call, operator: Operator, cx: &mut Context) -> Completion {
    receiver(call)?.replace_with(combined(call, operator, cx)?, cx).map(|()| call.this)
}

/// `Automaton.union` and `Automaton.intersection`.
pub fn combine_all(call: &Call, operator: Operator, cx: &mut Context) -> Completion {
    let (name, list) = (call.name(), call.argument(0));
    if !list.is_object() || list.as_native::<AutomatonState>().is_some() {
        return Err(type_error(format!("{name} needs a list of automata, not {}", describe(list))));
    }
    let mut all = Rooted::new(Vec::new());
    for item in Iter::open(list, cx)?.to_list(cx)?.iter() {
        let operand = combination(&*automaton_argument(call, item)?, cx)?;
        all.push(operand);
    }
    let result = with_progress(name, |progress| Combination::fold(operator, &all, progress))?;
    let result = match result {
        Some(result) => result,
        None if operator == Operator::Union => {
            Combination::of(Dense::default().trim().map_err(thrown)?)
        }
        None => return Err(range_error(format!("{name} needs at least one automaton"))),
    };
    Ok(from_origin(result).into())
}

pub fn concat(call: &Call, cx: &mut Context) -> Completion {
    let result = folded(call, cx, |sides, cx| {
        let [left, right] = both(sides, AutomatonState::dense, cx)?;
        left.concat(&right).map(from_dense).map_err(thrown)
    });
    Ok(result?.into())
}

pub fn complement(call: &Call, cx: &mut Context) -> Completion {
    let more = Rooted::new(more_symbols(call, cx)?);
    let own = combination(&*receiver(call)?, cx)?;
    let result = with_progress(call.name(), |progress| own.complement_over(&more, progress));
    Ok(from_origin(result?).into())
}

/// Asks a question about `this`.
pub fn ask<T: Into<Value>>(
    call: &Call,
    cx: &mut Context,
    question: impl Fn(&Combination, &Progress) -> Answer<T>,
) -> Completion {
    let own = combination(&*receiver(call)?, cx)?;
    Ok(with_progress(call.name(), |progress| question(&own, progress))?.into())
}

/// The same about `this` and the argument.
fn compare<T: Into<Value>>(
    call: &Call,
    cx: &mut Context,
    question: impl Fn(&Combination, &Combination, &Progress) -> Answer<T>,
) -> Completion {
    let [left, right] = both([receiver(call)?, operand(call)?], combination, cx)?;
    Ok(with_progress(call.name(), |progress| question(&left, &right, progress))?.into())
}

pub fn trim(call: &Call, cx: &mut Context) -> Completion {
    ask(call, cx, |a, progress| a.trim(progress).map(from_dense))
}

pub fn is_empty(call: &Call, cx: &mut Context) -> Completion {
    ask(call, cx, Combination::is_empty)
}

pub fn is_universal(call: &Call, cx: &mut Context) -> Completion {
    ask(call, cx, Combination::is_universal)
}

pub fn any_word(call: &Call, cx: &mut Context) -> Completion {
    ask(call, cx, |a, progress| a.any_word(progress).map(words::or_null))
}

pub fn shortest_word(call: &Call, cx: &mut Context) -> Completion {
    ask(call, cx, |a, progress| a.shortest_word(progress).map(words::or_null))
}

/// Its text depends on the states, and not only on the words.
pub fn to_regex(call: &Call, cx: &mut Context) -> Completion {
    ask(call, cx, |a, progress| a.useful_part(progress)?.to_regex(progress))
}

pub fn is_subset_of(call: &Call, cx: &mut Context) -> Completion {
    compare(call, cx, Combination::is_subset_of)
}

pub fn is_equivalent_to(call: &Call, cx: &mut Context) -> Completion {
    compare(call, cx, Combination::is_equivalent_to)
}

pub fn counterexample(call: &Call, cx: &mut Context) -> Completion {
    compare(call, cx, |a, b, progress| a.counterexample(b, progress).map(words::or_null))
}
