//! The algorithms and formats of [`ajs_automata`], as methods of `Automaton`.

mod combining;
pub(super) mod files;
mod highlight;
mod patterns;
mod relations;
mod shown;
mod tool;
pub(super) mod words;

use ajs_automata::{Automaton as Dense, Builder, Names, Operator, Progress};

use self::combining::{combine, combine_all, in_place};
#[cfg(not(target_os = "wasi"))]
pub(crate) use self::files::{from_text, text_in_named_format};
use super::progress::{thrown, with_progress};
use super::{AUTOMATON, Automaton, AutomatonState, from_dense, symbol_literal};
use crate::builtins::regexp::RegExp;
use crate::sets::Set;
use crate::vm::prelude::*;

static METHODS: &[PropertySpec] = members!(AUTOMATON_LIBRARY);

static STATICS: &[PropertySpec] = members!(AUTOMATON_LIBRARY_STATICS);

/// Runs when the class is made.
pub(super) fn install() {
    AUTOMATON.add_methods(METHODS);
    if let Some(constructor) = AUTOMATON.value().as_object() {
        STATICS.iter().for_each(|member| member.install(constructor));
    }
}

/// Runs when a program that can reach automata starts.
pub(super) fn link() {
    crate::vm::global_object::register(files::GLOBALS);
    crate::vm::global_object::register(tool::GLOBALS);
    crate::host::result::print_automata_with(tool::result_text);
    shown::link();
}

pub(super) fn receiver(call: &Call) -> Completion<Automaton> {
    call.this_native()
}

pub(super) fn operand(call: &Call) -> Completion<Automaton> {
    automaton_argument(call, call.argument(0))
}

/// An automaton that trims to the same as the dense form does, but may lack useless states.
pub(super) fn useful_part(automaton: &AutomatonState, cx: &mut Context) -> Completion<Dense> {
    let own = combining::combination(automaton, cx)?;
    with_progress(own.operation_name(), |progress| own.useful_part(progress))
}

/// Making the second may run the program's code, which may change the first automaton.
pub(super) fn both<T: Trace + Clone + 'static>(
    automata: [Automaton; 2],
    of: fn(&AutomatonState, &mut Context) -> Completion<T>,
    cx: &mut Context,
) -> Completion<[T; 2]> {
    let left = Rooted::new(of(&automata[0], cx)?);
    let right = of(&automata[1], cx)?;
    Ok([left.clone(), right])
}

pub(super) fn automaton_argument(call: &Call, argument: Value) -> Completion<Automaton> {
    let is_pattern = argument.is_string() || argument.as_native::<RegExp>().is_some();
    let hint = if is_pattern { "; Automaton.fromRegex makes one from a pattern" } else { "" };
    let wrong = || format!("{} needs an automaton, not {}{hint}", call.name(), describe(argument));
    argument.as_native::<AutomatonState>().ok_or_else(|| type_error(wrong()))
}

/// An automaton whose alphabet is the first argument.
fn more_symbols(call: &Call, cx: &mut Context) -> Completion<Dense> {
    let mut more = Builder::default();
    if !call.argument(0).is_nullish() {
        for symbol in Set::coerce(call.argument(0), cx)?.to_list().iter() {
            more.symbol(symbol_literal(symbol, cx)?);
        }
    }
    more.build(0, Names::default()).map_err(thrown)
}

/// Runs an algorithm on the library's form of `this`.
fn on_dense<T: Into<Value>>(
    call: &Call,
    cx: &mut Context,
    algorithm: impl Fn(&Dense, &Progress) -> ajs_automata::Result<T>,
) -> Completion {
    let automaton = receiver(call)?.dense(cx)?;
    Ok(with_progress(call.name(), |progress| algorithm(&automaton, progress))?.into())
}

/// The same for one to which useless states make no difference.
pub(super) fn on_useful_part<T: Into<Value>>(
    call: &Call,
    cx: &mut Context,
    algorithm: impl Fn(&Dense, &Progress) -> ajs_automata::Result<T>,
) -> Completion {
    let automaton = useful_part(&*receiver(call)?, cx)?;
    Ok(with_progress(call.name(), |progress| algorithm(&automaton, progress))?.into())
}

/// The same for `this` and the argument.
pub(super) fn on_useful_parts<T: Into<Value>>(
    call: &Call,
    cx: &mut Context,
    algorithm: impl Fn(&Dense, &Dense, &Progress) -> ajs_automata::Result<T>,
) -> Completion {
    let [left, right] = both([receiver(call)?, operand(call)?], useful_part, cx)?;
    Ok(with_progress(call.name(), |progress| algorithm(&left, &right, progress))?.into())
}

/// The same for one whose result depends only on the words and the alphabet.
fn on_language<T: Into<Value>>(
    call: &Call,
    cx: &mut Context,
    algorithm: impl Fn(&Dense, &Progress) -> ajs_automata::Result<T>,
) -> Completion {
    combining::ask(call, cx, |own, progress| algorithm(&own.language(progress)?, progress))
}

fn complete(call: &Call, cx: &mut Context) -> Completion {
    let more = Rooted::new(more_symbols(call, cx)?);
    on_dense(call, cx, |a, progress| a.with_symbols_of(&more)?.complete(progress).map(from_dense))
}

fn reduce(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, progress| a.reduce(progress).map(from_dense))
}

fn determinize(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, progress| a.determinize(progress).map(from_dense))
}

fn minimize(call: &Call, cx: &mut Context) -> Completion {
    on_language(call, cx, |a, progress| a.minimize(progress).map(from_dense))
}

fn remove_epsilon(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, progress| a.remove_epsilon(progress).map(from_dense))
}

fn reverse(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, _| Ok(from_dense(a.reverse())))
}

fn star(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, _| a.star().map(from_dense))
}

fn normalize(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, _| a.normalize().map(from_dense))
}

fn with_one_initial_state(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, _| a.with_one_initial_state().map(from_dense))
}

fn is_finite(call: &Call, cx: &mut Context) -> Completion {
    on_language(call, cx, |a, _| a.graph().is_finite())
}

fn is_deterministic(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, _| Ok(a.graph().is_deterministic()))
}

fn is_complete(call: &Call, cx: &mut Context) -> Completion {
    on_dense(call, cx, |a, _| Ok(a.graph().is_complete()))
}

fn all_words(call: &Call, cx: &mut Context) -> Completion {
    on_language(call, cx, |a, progress| a.words(progress).map(words::iterator))
}
