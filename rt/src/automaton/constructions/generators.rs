//! Automata from words, and from a function that gives the transitions.

use ajs_automata::{Automaton as Dense, Progress, WordList};

use super::arguments::Argument;
use crate::automaton::form::Form;
use crate::automaton::progress::{metered, thrown, with_progress};
use crate::automaton::registry::Id;
use crate::automaton::running::Word;
use crate::automaton::{AUTOMATON, Automaton, AutomatonState, from_dense};
use crate::sets::compute_keys;
use crate::vm::prelude::*;

/// What a call of the program's function counts as, in the library's steps.
const STEPS_PER_CALL: usize = 256;

/// The items of an iterable, unless it is a string, whose characters are not meant.
fn items(collection: Value, cx: &mut Context) -> Completion<Option<Iter>> {
    if collection.is_object() { Iter::try_open(collection, cx) } else { Ok(None) }
}

pub fn from_words(call: &Call, cx: &mut Context) -> Completion {
    let (given, mut list) = (call.argument(0), WordList::default());
    let wrong = || format!("fromWords needs a list or a set of words, not {}", describe(given));
    let words = items(given, cx)?.ok_or_else(|| type_error(wrong()))?;
    words.for_each(cx, |word, cx| list.add(Word::of(word, cx)?.literals(cx)?).map_err(thrown))?;
    Ok(from_dense(with_progress(call.name(), |progress| list.minimal_automaton(progress))?).into())
}

pub fn levenshtein(call: &Call, cx: &mut Context) -> Completion {
    let word = Word::of(call.argument(0), cx)?.literals(cx)?;
    let distance = Argument::at(call, 1, "a distance").count_from(0)?;
    let alphabet = match Argument::at(call, 2, "an alphabet").given() {
        Some(given) => given.alphabet(cx)?,
        None => word.clone(),
    };
    let near = |progress: &Progress| Dense::levenshtein(&word, distance, alphabet, progress);
    Ok(from_dense(with_progress(call.name(), near)?).into())
}

pub fn explore(call: &Call, cx: &mut Context) -> Completion {
    let successors = Argument::at(call, 1, "a second argument").function()?;
    let is_final = Argument::at(call, 2, "a third argument").function()?;
    let automaton = Gc::new(&AUTOMATON, AutomatonState::new(Form::empty()));
    compute_keys(&[call.argument(0)], cx)?;
    automaton.set_initial(automaton.add_state(call.argument(0), cx)?, cx);
    metered(call.name(), |progress| {
        // States get their ids as they are found, so this is a search in breadth.
        let mut next = Id(0);
        while next.index() < automaton.form(cx).states().id_count() {
            let state = automaton.form(cx).states().value(next);
            if is_final.call(Value::UNDEFINED, &[state], cx)?.to_boolean() {
                automaton.set_final(next, cx)?;
            }
            add_steps(automaton, state, successors.call(Value::UNDEFINED, &[state], cx)?, cx)?;
            let count = automaton.form(cx).states().id_count();
            progress.tick(2 * STEPS_PER_CALL, count).map_err(thrown)?;
            next.0 += 1;
        }
        Ok(automaton.into())
    })
}

fn add_steps(automaton: Automaton, state: Value, steps: Value, cx: &mut Context) -> Completion<()> {
    let wrong = |given: Value| {
        let length = given.as_list().map(|list| format!(" of {}", list.len()));
        let (state, given) = (describe(state), describe(given) + &length.unwrap_or_default());
        type_error(format!(
            "explore needs a list of pairs [symbol, target] for the state {state}, but found {given}"
        ))
    };
    items(steps, cx)?.ok_or_else(|| wrong(steps))?.for_each(cx, |step, cx| {
        let pair = step.as_list().filter(|list| list.len() == 2).ok_or_else(|| wrong(step))?;
        let (symbol, target) = (pair.object().get_index(0, cx)?, pair.object().get_index(1, cx)?);
        compute_keys(&[symbol, target], cx)?;
        automaton.add_transition([state, symbol, target], cx)
    })
}
