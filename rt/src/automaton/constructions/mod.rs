//! The library's constructions as methods of `Automaton`, in link units of their own.

mod arguments;
mod generators;
mod mapping;
mod random;

use ajs_automata::{Automaton as Dense, Progress};

use self::arguments::Argument;
use super::class::add_statics;
use super::library::{
    automaton_argument, both, on_useful_part, on_useful_parts, operand, receiver, useful_part,
};
use super::memo::check_question;
use super::progress::with_progress;
use super::{AUTOMATON, AutomatonState, from_dense};
use crate::sets::{Set, compute_keys, operands};
use crate::vm::prelude::*;

static METHODS: &[PropertySpec] = members!(CONSTRUCTION_METHODS);
static STATICS: &[PropertySpec] = members!(CONSTRUCTION_STATICS);
static RANDOM_STATICS: &[PropertySpec] = members!(RANDOM_AUTOMATON_STATICS);

pub fn link() {
    AUTOMATON.add_methods(METHODS);
    add_statics(STATICS);
}

pub fn link_random() {
    add_statics(RANDOM_STATICS);
}

fn predecessors(call: &Call, cx: &mut Context) -> Completion {
    compute_keys(call.arguments, cx)?;
    let (form, state) = (receiver(call)?.form(cx), call.argument(0));
    let transitions = form.transitions();
    let (target, incoming) = (form.asked_state(state), transitions.incoming());
    let Some(symbol) = call.argument(1).defined() else {
        let edges = target.into_iter().flat_map(|target| incoming.edges(target));
        return Ok(form.states().set_of(edges.map(|edge| edge.target)).into());
    };
    let sources = match target.zip(form.label_of(&transitions, form.meant_symbol(symbol))) {
        Some((target, label)) => form.states().set_of(incoming.targets(target, label)),
        None => {
            check_question(form, None, symbol);
            Set::empty()
        }
    };
    Ok(sources.into())
}

fn is_isomorphic_to(call: &Call, cx: &mut Context) -> Completion {
    let [left, right] = both([receiver(call)?, operand(call)?], AutomatonState::dense, cx)?;
    Ok(with_progress(call.name(), |progress| left.is_isomorphic_to(&right, progress))?.into())
}

fn of_both(
    call: &Call,
    construction: fn(&Dense, &Dense, &Progress) -> ajs_automata::Result<Dense>,
    cx: &mut Context,
) -> Completion {
    on_useful_parts(call, cx, |a, b, progress| construction(a, b, progress).map(from_dense))
}

fn shuffle(call: &Call, cx: &mut Context) -> Completion {
    let shuffled = operands(call, 0).try_fold(receiver(call)?, |left, right| {
        let [left, right] = both([left, automaton_argument(call, right)?], useful_part, cx)?;
        with_progress(call.name(), |progress| left.shuffle(&right, progress)).map(from_dense)
    });
    Ok(shuffled?.into())
}

fn repeat(call: &Call, cx: &mut Context) -> Completion {
    let least = Argument::at(call, 0, "a minimum").count_from(0)?;
    let is_bound = |most: &Argument| most.value.as_number() != Some(f64::INFINITY);
    let most = Argument::at(call, 1, "a maximum").given().filter(is_bound);
    let most = most.map(|most| most.count_from(least)).transpose()?;
    on_useful_part(call, cx, |a, progress| a.repeat(least, most, progress).map(from_dense))
}

fn pieces(
    call: &Call,
    construction: fn(&Dense) -> ajs_automata::Result<Dense>,
    cx: &mut Context,
) -> Completion {
    on_useful_part(call, cx, |a, _| construction(a).map(from_dense))
}
