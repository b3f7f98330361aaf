//! The methods that read, edit and run an automaton.

use std::cell::RefCell;

use super::form::Form;
use super::registry::marks::{FINAL, PRESENT};
use super::slips::{self, states_in};
use super::symbols::spelt_digit;
use super::transition::Triple;
use super::views::Part;
use super::{Automaton, AutomatonState, function, transition};
use crate::sets::{Member, Set, compute_keys, printed};
use crate::vm::prelude::*;

pub static AUTOMATON: Class = Class::new("Automaton")
    .statics(members!(AUTOMATON_STATICS))
    .methods(members!(AUTOMATON_PROTOTYPE))
    .finish(|| {
        super::library::install();
        LINKED_STATICS.take().into_iter().for_each(install_statics);
    });

/// Those of other link units, until the class is made.
static LINKED_STATICS: Global<RefCell<Vec<&[PropertySpec]>>> = Global::ref_cell(Vec::new());

/// For a link unit, which starts before the class is made.
pub(super) fn add_statics(members: &'static [PropertySpec]) {
    LINKED_STATICS.borrow_mut().push(members);
}

fn install_statics(members: &'static [PropertySpec]) {
    if let Some(constructor) = AUTOMATON.value().as_object() {
        members.iter().for_each(|member| member.install(constructor));
    }
}

/// With its operation carried out, if it has one, since only here can a limit be thrown. The
/// arguments are then ready to be looked up.
#[inline]
fn this(call: &Call, cx: &mut Context) -> Completion<Automaton> {
    compute_keys(call.arguments, cx)?;
    let automaton: Automaton = call.this_native()?;
    automaton.form.get().with_state(Form::build).map(|()| automaton)
}

#[inline]
fn triple(call: &Call) -> Completion<Triple> {
    match *call.arguments {
        [start, symbol, end, ..] => Ok([start, symbol, end]),
        _ => transition::require(call.argument(0)),
    }
}

fn single(state: Value) -> Set {
    Set::from_iter([Member::of(state)])
}

fn meant_triple(automaton: Automaton, call: &Call, cx: &Context) -> Completion<Triple> {
    let (form, [start, symbol, end]) = (automaton.form(cx), triple(call)?);
    slips::check_symbol(form, symbol);
    Ok([start, form.meant_symbol(symbol), end])
}

/// What a symbol stands for in the alphabet: a digit character must not take the words from the
/// transitions that read its number.
fn letter(form: &Form, symbol: Value) -> Value {
    spelt_digit(symbol).filter(|&digit| form.reads(digit) && !form.knows(symbol)).unwrap_or(symbol)
}

/// A digit character that is given beside its number is a symbol of its own.
fn letters(automaton: Automaton, symbols: Value, cx: &mut Context) -> Completion<Set> {
    let given = Set::coerce(symbols, cx)?;
    let meant = |member: Member| {
        let meant = letter(automaton.form(cx), member.value);
        if meant == member.value || given.contains(meant) { member } else { Member::of(meant) }
    };
    Ok(given.members().map(meant).collect())
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    compute_keys(call.rest(2), cx)?;
    let other = call.argument(0).as_native::<AutomatonState>();
    let form = other.map_or_else(Form::empty, |other| other.form(cx).copy());
    let automaton = Gc::inheriting(
        &AUTOMATON,
        AUTOMATON.prototype_for(call.new_target, cx)?,
        AutomatonState::new(form),
    );
    if other.is_some() {
        return Ok(automaton.into());
    }
    let given = |index| Some(call.argument(index)).filter(|argument| !argument.is_nullish());
    for (part, index) in
        [(Part::States, 0), (Part::Alphabet, 1), (Part::Transitions, 3), (Part::Finals, 4)]
    {
        let Some(argument) = given(index) else { continue };
        let members = match part {
            Part::States | Part::Finals
                if argument.is_string() && argument.same_value(call.argument(2)) =>
            {
                single(argument)
            }
            Part::States | Part::Finals => states_in(form, argument, cx)?,
            Part::Alphabet | Part::Transitions => Set::coerce(argument, cx)?,
        };
        part.of(automaton).add_set(members, cx)?;
    }
    if let Some(initial) = given(2) {
        automaton.set_initial(automaton.add_state(initial, cx)?, cx);
    }
    Ok(automaton.into())
}

fn replace(view: Set, members: Set, cx: &mut Context) -> Completion<()> {
    let members = members.copy();
    view.add_set(members, cx)?;
    view.restrict(members)
}

fn view(call: &Call, part: Part, cx: &mut Context) -> Completion {
    Ok(part.of(this(call, cx)?).into())
}

fn add_state(call: &Call, cx: &mut Context) -> Completion {
    let automaton = this(call, cx)?;
    let id = automaton.add_state(call.argument(0), cx)?;
    if call.argument(1).to_boolean() {
        automaton.set_final(id, cx)?;
    }
    Ok(Value::UNDEFINED)
}

fn remove_state(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, state) = (this(call, cx)?, call.argument(0));
    if let Some(id) = automaton.form(cx).named_state(state) {
        automaton.remove_state(id, cx);
    }
    Ok(Value::UNDEFINED)
}

fn has_state(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.form(cx).states().id_of(call.argument(0)).is_some().into())
}

fn replace_states(call: &Call, part: Part, cx: &mut Context) -> Completion {
    let (automaton, states) = (this(call, cx)?, call.argument(0));
    replace(part.of(automaton), states_in(automaton.form.get(), states, cx)?, cx)?;
    Ok(Value::UNDEFINED)
}

fn set_initial_state(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, state) = (this(call, cx)?, call.argument(0));
    automaton.set_initial(automaton.add_state(state, cx)?, cx);
    Ok(Value::UNDEFINED)
}

fn add_initial_state(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, state) = (this(call, cx)?, call.argument(0));
    automaton.add_initial(automaton.add_state(state, cx)?, cx);
    Ok(Value::UNDEFINED)
}

fn initial_state(call: &Call, cx: &mut Context) -> Completion {
    let states = this(call, cx)?.form(cx).states();
    match *states.initial() {
        [] => Ok(Value::UNDEFINED),
        [only] => Ok(states.value(only)),
        ref several => Err(plain_error(format!(
            "This automaton has {} initial states; use getInitialStates(), or withOneInitialState() for an equivalent automaton with one",
            several.len()
        ))),
    }
}

fn initial_states(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.form(cx).states().initial_set().into())
}

fn add_final_state(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, state) = (this(call, cx)?, call.argument(0));
    automaton.set_final(automaton.add_state(state, cx)?, cx)?;
    Ok(Value::UNDEFINED)
}

fn set_non_final_state(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, state) = (this(call, cx)?, call.argument(0));
    automaton.unset_final(automaton.add_state(state, cx)?, cx);
    Ok(Value::UNDEFINED)
}

fn toggle_final_state(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, state) = (this(call, cx)?, call.argument(0));
    match automaton.add_state(state, cx)? {
        id if automaton.form(cx).states().has_mark(id, FINAL) => automaton.unset_final(id, cx),
        id => automaton.set_final(id, cx)?,
    }
    Ok(Value::UNDEFINED)
}

fn is_final_state(call: &Call, cx: &mut Context) -> Completion {
    let form = this(call, cx)?.form(cx);
    Ok(form
        .named_state(call.argument(0))
        .is_some_and(|id| form.states().has_mark(id, FINAL))
        .into())
}

fn non_final_states(call: &Call, cx: &mut Context) -> Completion {
    let states = this(call, cx)?.form(cx).states();
    let count = states.present_count() - states.final_count.get();
    let members = || states.marked(PRESENT | FINAL, PRESENT).map(|id| states.member(id));
    Ok(Set::of_distinct(count, members).into())
}

fn set_alphabet(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, symbols) = (this(call, cx)?, call.argument(0));
    replace(Part::Alphabet.of(automaton), letters(automaton, symbols, cx)?, cx)?;
    Ok(Value::UNDEFINED)
}

fn add_alphabet(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, symbols) = (this(call, cx)?, call.argument(0));
    Part::Alphabet.of(automaton).add_set(letters(automaton, symbols, cx)?, cx)?;
    Ok(Value::UNDEFINED)
}

fn remove_alphabet(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, symbols) = (this(call, cx)?, call.argument(0));
    let symbols =
        Set::coerce(symbols, cx)?.members().map(|it| automaton.form(cx).meant_symbol(it.value));
    Part::Alphabet.of(automaton).subtract(symbols.map(Member::of).collect())?;
    Ok(Value::UNDEFINED)
}

fn add_symbol(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, symbol) = (this(call, cx)?, call.argument(0));
    automaton.add_symbol(letter(automaton.form(cx), symbol), cx)?;
    Ok(Value::UNDEFINED)
}

fn remove_symbol(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, symbol) = (this(call, cx)?, call.argument(0));
    Part::Alphabet.of(automaton).remove(automaton.form(cx).meant_symbol(symbol))?;
    Ok(Value::UNDEFINED)
}

fn has_symbol(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, symbol) = (this(call, cx)?, call.argument(0));
    Ok(Part::Alphabet.of(automaton).contains(automaton.form(cx).meant_symbol(symbol)).into())
}

fn add_transition(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.add_transition(triple(call)?, cx)?.into())
}

fn remove_transition(call: &Call, cx: &mut Context) -> Completion {
    let automaton = this(call, cx)?;
    automaton.remove_transition(meant_triple(automaton, call, cx)?, cx);
    Ok(Value::UNDEFINED)
}

fn has_transition(call: &Call, cx: &mut Context) -> Completion {
    let automaton = this(call, cx)?;
    Ok(automaton.has_transition(meant_triple(automaton, call, cx)?, cx).into())
}

fn transition_function(call: &Call, cx: &mut Context) -> Completion {
    Ok(function::of(this(call, cx)?, call.argument(0).to_boolean(), cx))
}

fn successors(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.successors(call.argument(0), call.argument(1).defined(), cx))
}

fn reachable(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.reachable(call.argument(0).defined(), cx).into())
}

fn accepts(call: &Call, cx: &mut Context) -> Completion {
    let automaton: Automaton = call.this_native()?;
    Ok(automaton.accepts(call.argument(0), cx)?.into())
}

fn run_symbol(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.run_symbol(call.argument(0), cx)?.into())
}

fn run_word(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.run_word(call.argument(0), cx)?.into())
}

fn add_current_state(call: &Call, replaces: bool, cx: &mut Context) -> Completion {
    this(call, cx)?.add_current(single(call.argument(0)), replaces, cx);
    Ok(Value::UNDEFINED)
}

fn add_current_states(call: &Call, replaces: bool, cx: &mut Context) -> Completion {
    let (automaton, states) = (this(call, cx)?, call.argument(0));
    automaton.add_current(states_in(automaton.form.get(), states, cx)?, replaces, cx);
    Ok(Value::UNDEFINED)
}

fn remove_current_state(call: &Call, cx: &mut Context) -> Completion {
    this(call, cx)?.remove_current(single(call.argument(0)), cx);
    Ok(Value::UNDEFINED)
}

fn remove_current_states(call: &Call, cx: &mut Context) -> Completion {
    let (automaton, states) = (this(call, cx)?, call.argument(0));
    automaton.remove_current(states_in(automaton.form.get(), states, cx)?, cx);
    Ok(Value::UNDEFINED)
}

fn current_states(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.current_states(cx).into())
}

fn last_taken_transitions(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call, cx)?.last_taken_transitions(cx).into())
}

fn copy(call: &Call, cx: &mut Context) -> Completion {
    let automaton: Automaton = call.this_native()?;
    Ok(Gc::new(&AUTOMATON, AutomatonState::new(automaton.form(cx).copy())).into())
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    let automaton = this(call, cx)?;
    let initial = automaton.form(cx).states().initial_set();
    let initial =
        printed(initial.any_member().filter(|_| initial.len() == 1).unwrap_or(initial.into()), cx)?;
    let mut part = |part: Part| printed(part.of(automaton).into(), cx);
    let (states, alphabet) = (part(Part::States)?, part(Part::Alphabet)?);
    let (transitions, finals) = (part(Part::Transitions)?, part(Part::Finals)?);
    Ok(format!("Automaton({states}, {alphabet}, {initial}, {transitions},{finals})").into())
}
