//! Replacing each state, or each symbol, by what the program's function gives for it.
//!
//! The function may change the automaton. The result is made from it as it was at the call.

use ajs_automata::{ClassId, StateId, Substitution};

use super::arguments::Argument;
use crate::automaton::dense::{names_of, states_of};
use crate::automaton::library::{receiver, useful_part};
use crate::automaton::progress::{thrown, with_progress};
use crate::automaton::registry::{Id, Registry};
use crate::automaton::running::Word;
use crate::automaton::{AutomatonState, from_dense, symbol_literal, symbol_value};
use crate::builtins::regexp::RegExp;
use crate::sets::{Member, Set, compute_keys};
use crate::vm::prelude::*;

/// An alphabet of ranges may have far more symbols than could ever be listed.
const MOST_SYMBOLS: u64 = 1 << 26;

/// `undefined` is far more often a missing `return` or a missing case than a wanted result.
fn image(call: &Call, function: Value, of: Value, cx: &mut Context) -> Completion {
    let image = function.call(Value::UNDEFINED, &[of], cx)?;
    if image.is_undefined() && !of.is_undefined() {
        let (name, of) = (call.name(), describe(of));
        return Err(type_error(format!("The function of {name} gave undefined for {of}")));
    }
    compute_keys(&[image], cx).map(|()| image)
}

pub fn map_states(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, function) = (receiver(call)?, Argument::at(call, 0, "an argument").function()?);
    let dense = Rooted::new(automaton.dense(cx)?);
    let listed = |all: &Registry| all.present().map(|id| all.value(id)).collect::<List>();
    // Either way these are the automaton's own objects, in the order of `dense`.
    let states = match automaton.form(cx) {
        form if form.is_as_it_came() => listed(form.states()),
        _ => listed(&states_of(&dense)),
    };
    let (new_states, mut images) = (Rooted::new(Registry::default()), Vec::new());
    for state in states.iter() {
        let member = Member::of(image(call, function, state, cx)?);
        let id = new_states.find(member).map_or_else(|| new_states.enter(member), Ok)?;
        images.push(StateId::new(id.0));
    }
    let count = new_states.id_count();
    let names = names_of(&new_states, (0..count as u32).map(Id).collect());
    Ok(from_dense(dense.map_states(&images, count, names)).into())
}

/// Adds what the function gave for a symbol of a class.
type AddImage = fn(&mut Substitution, ClassId, Value, &mut Context) -> Completion<()>;

fn substituted(call: &Call, add: AddImage, cx: &mut Context) -> Completion {
    let (automaton, function) = (receiver(call)?, Argument::at(call, 0, "an argument").function()?);
    let dense = Rooted::new(automaton.dense(cx)?);
    let (name, count) = (call.name(), dense.alphabet().symbol_count());
    if count > MOST_SYMBOLS {
        return Err(range_error(format!(
            "{name} takes an alphabet of at most {MOST_SYMBOLS} symbols, not {count}"
        )));
    }
    let mut substitution = Substitution::default();
    for (symbol, class) in dense.alphabet().symbols() {
        add(&mut substitution, class, image(call, function, symbol_value(&symbol), cx)?, cx)?;
    }
    Ok(from_dense(with_progress(name, |progress| substitution.apply(&dense, progress))?).into())
}

pub fn map_symbols(call: &Call, cx: &mut Context) -> Completion {
    substituted(call, add_symbol, cx)
}

pub fn substitute(call: &Call, cx: &mut Context) -> Completion {
    substituted(call, add_word_or_language, cx)
}

fn add_symbol(
    substitution: &mut Substitution,
    class: ClassId,
    symbol: Value,
    cx: &mut Context,
) -> Completion<()> {
    symbol_literal(symbol, cx).map(|symbol| substitution.add_word(class, vec![symbol]))
}

fn add_word_or_language(
    substitution: &mut Substitution,
    class: ClassId,
    image: Value,
    cx: &mut Context,
) -> Completion<()> {
    if let Some(automaton) = image.as_native::<AutomatonState>() {
        return substitution.add_language(class, &useful_part(&automaton, cx)?).map_err(thrown);
    }
    // A function that keeps some of a pattern's symbols gives its digits back as numbers.
    if image.is_number() {
        return add_symbol(substitution, class, image, cx);
    }
    if let Some(hint) = why_no_word(image) {
        let given = describe(image);
        return Err(type_error(format!(
            "substitute needs a word or an automaton, not {given}; {hint}"
        )));
    }
    Word::of(image, cx)?.literals(cx).map(|word| substitution.add_word(class, word))
}

/// A set is iterable, but its order means nothing.
fn why_no_word(image: Value) -> Option<&'static str> {
    if image.as_native::<RegExp>().is_some() {
        Some("fromRegex makes one from a pattern")
    } else if Set::from_value(image).is_some() {
        Some("fromWords makes one from a set")
    } else {
        (!image.is_object() && !image.is_string())
            .then_some("a word is a string or a list of symbols")
    }
}
