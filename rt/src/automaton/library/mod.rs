//! The algorithms and formats of [`ajs_automata`], as methods of `Automaton`.

mod combining;
mod files;
mod patterns;
mod tool;
mod words;

use ajs_automata::{Automaton as Dense, Builder, Names, Progress};

use self::combining::{combined, in_place};
use super::progress::{thrown, watched};
use super::{AUTOMATON, Automaton, AutomatonState, from_dense, symbol_literal};
use crate::builtins::regexp::RegExp;
use crate::sets::Set;
use crate::vm::prelude::*;

/// A method that runs `$body` on the library's form of `this`, and of its argument if it has one.
/// `language` says that the result depends only on their words and alphabets.
macro_rules! algorithm {
    ($name:literal, |$($rest:ident),*; $progress:pat_param| $body:expr) => {
        algorithm!($name, AutomatonState::dense, |$($rest),*; $progress| $body)
    };
    ($name:literal, $form:path, |$this:ident $(, $other:ident)?; $progress:pat_param| $body:expr) => {
        method($name, <[&str]>::len(&[$(stringify!($other))?]) as u8, |call| {
            let $this = $form(&*receiver(call)?)?;
            $(let $other = $form(&*operand(call)?)?;)?
            Ok(watched($name, |$progress: &Progress| $body)?.into())
        })
    };
}

static METHODS: &[Member] = &[
    algorithm!("determinize", |a; progress| a.determinize(progress).map(from_dense)),
    algorithm!("minimize", language, |a; progress| a.minimize(progress).map(from_dense)),
    method("complete", 1, |call| over_more_symbols(call, Dense::complete)),
    method("complement", 1, |call| over_more_symbols(call, Dense::complement)),
    method("trim", 0, combining::trim),
    algorithm!("removeEpsilon", |a; progress| a.remove_epsilon(progress).map(from_dense)),
    algorithm!("reverse", |a; _| Ok(from_dense(a.reverse()))),
    algorithm!("star", |a; _| a.star().map(from_dense)),
    method("concat", 1, |call| Ok(combined(call, combining::concat)?.into())),
    algorithm!("normalize", |a; _| a.normalize().map(from_dense)),
    algorithm!("withOneInitialState", |a; _| a.with_one_initial_state().map(from_dense)),
    // The set operators call these.
    method("inter", 1, |call| Ok(combined(call, combining::inter)?.into())),
    method("union", 1, |call| Ok(combined(call, combining::union)?.into())),
    method("minus", 1, |call| Ok(combined(call, combining::minus)?.into())),
    method("symDiff", 1, |call| Ok(combined(call, combining::sym_diff)?.into())),
    algorithm!("subsetOf", language, |a, b; progress| a.is_subset_of(&b, progress)),
    method("interInPlace", 1, |call| in_place(call, combining::inter)),
    method("unionInPlace", 1, |call| in_place(call, combining::union)),
    method("minusInPlace", 1, |call| in_place(call, combining::minus)),
    // Questions
    algorithm!("isEquivalentTo", language, |a, b; progress| a.is_equivalent_to(&b, progress)),
    algorithm!("isUniversal", language, |a; progress| a.is_universal(progress)),
    algorithm!("counterexample", language, |a, b; progress| a.counterexample(&b, progress).map(words::or_null)),
    method("isEmpty", 0, combining::is_empty),
    algorithm!("isFinite", language, |a; _| a.graph().is_finite()),
    algorithm!("isDeterministic", |a; _| Ok(a.graph().is_deterministic())),
    algorithm!("isComplete", |a; _| Ok(a.graph().is_complete())),
    // Words
    algorithm!("shortestWord", language, |a; _| Ok(words::or_null(a.shortest_word()))),
    algorithm!("words", language, |a; progress| a.words(progress).map(words::iterator)),
    method("countWords", 1, words::count),
    algorithm!("toRegex", language, |a; progress| a.to_regex(progress)),
    // Formats
    method("format", 1, files::format),
    method("write", 1, files::write),
];

static STATICS: &[Member] = &[
    method("fromRegex", 1, patterns::from_regex),
    method("parse", 1, files::parse),
    method("read", 1, files::read),
];

/// Runs when the class is made.
pub(super) fn install() {
    AUTOMATON.add_methods(METHODS);
    if let Some(constructor) = AUTOMATON.value().as_object() {
        STATICS.iter().for_each(|member| member.install(constructor, None));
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
fn language(automaton: &AutomatonState) -> Completion<Dense> {
    automaton.form().language()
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
) -> Completion {
    let mut more = Builder::default();
    if !call.argument(0).is_nullish() {
        for symbol in Set::coerce(call.argument(0))?.to_list().cells() {
            more.symbol(symbol_literal(symbol.get())?);
        }
    }
    let automaton = receiver(call)?.dense()?;
    let result = watched(call.name(), |progress| {
        algorithm(&automaton.with_symbols_of(&more.build(0, Names::default())?)?, progress)
    });
    Ok(from_dense(result?).into())
}
