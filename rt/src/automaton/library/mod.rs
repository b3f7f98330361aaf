//! The algorithms and formats of [`ajs_automata`], as methods of `Automaton`.

mod combining;
mod files;
mod patterns;
mod tool;
mod words;

use ajs_automata::{Automaton as Dense, Builder, Names, Progress};

use self::combining::{combine, in_place};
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
}

fn receiver(call: &Call) -> Completion<Automaton> {
    call.this_native()
}

fn operand(call: &Call) -> Completion<Automaton> {
    automaton_argument(call, call.argument(0))
}

/// An automaton with the same words and alphabet, which may lack the useless states.
fn language(automaton: &AutomatonState, cx: &mut Context) -> Completion<Dense> {
    automaton.form.get().language(cx)
}

/// Making the second may run the program's code, which may change the first automaton.
fn both(
    automata: [Automaton; 2],
    of: fn(&AutomatonState, &mut Context) -> Completion<Dense>,
    cx: &mut Context,
) -> Completion<[Dense; 2]> {
    let left = Rooted::new(of(&automata[0], cx)?);
    let right = of(&automata[1], cx)?;
    Ok([left.clone(), right])
}

fn automaton_argument(call: &Call, argument: Value) -> Completion<Automaton> {
    let is_pattern = argument.is_string() || argument.as_native::<RegExp>().is_some();
    let hint = if is_pattern { "; Automaton.fromRegex makes one from a pattern" } else { "" };
    let wrong = || format!("{} needs an automaton, not {}{hint}", call.name(), describe(argument));
    argument.as_native::<AutomatonState>().ok_or_else(|| type_error(wrong()))
}

fn over_more_symbols(
    call: &Call,
    algorithm: fn(&Dense, &Progress) -> ajs_automata::Result<Dense>,
    cx: &mut Context,
) -> Completion {
    let mut more = Builder::default();
    if !call.argument(0).is_nullish() {
        for symbol in Set::coerce(call.argument(0), cx)?.to_list().iter() {
            more.symbol(symbol_literal(symbol, cx)?);
        }
    }
    let automaton = receiver(call)?.dense(cx)?;
    let result = with_progress(call.name(), |progress| {
        algorithm(&automaton.with_symbols_of(&more.build(0, Names::default())?)?, progress)
    });
    Ok(from_dense(result?).into())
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

/// The same for one whose result depends only on the words and the alphabet.
fn on_language<T: Into<Value>>(
    call: &Call,
    cx: &mut Context,
    algorithm: impl Fn(&Dense, &Progress) -> ajs_automata::Result<T>,
) -> Completion {
    let automaton = language(&*receiver(call)?, cx)?;
    Ok(with_progress(call.name(), |progress| algorithm(&automaton, progress))?.into())
}

/// The same for `this` and the argument.
fn on_languages<T: Into<Value>>(
    call: &Call,
    cx: &mut Context,
    algorithm: impl Fn(&Dense, &Dense, &Progress) -> ajs_automata::Result<T>,
) -> Completion {
    let [left, right] = both([receiver(call)?, operand(call)?], language, cx)?;
    Ok(with_progress(call.name(), |progress| algorithm(&left, &right, progress))?.into())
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

fn is_subset_of(call: &Call, cx: &mut Context) -> Completion {
    on_languages(call, cx, Dense::is_subset_of)
}

fn is_equivalent_to(call: &Call, cx: &mut Context) -> Completion {
    on_languages(call, cx, Dense::is_equivalent_to)
}

fn is_universal(call: &Call, cx: &mut Context) -> Completion {
    on_language(call, cx, Dense::is_universal)
}

fn counterexample(call: &Call, cx: &mut Context) -> Completion {
    on_languages(call, cx, |a, b, progress| a.counterexample(b, progress).map(words::or_null))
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

fn shortest_word(call: &Call, cx: &mut Context) -> Completion {
    on_language(call, cx, |a, _| Ok(words::or_null(a.shortest_word())))
}

fn all_words(call: &Call, cx: &mut Context) -> Completion {
    on_language(call, cx, |a, progress| a.words(progress).map(words::iterator))
}

fn to_regex(call: &Call, cx: &mut Context) -> Completion {
    on_language(call, cx, Dense::to_regex)
}
