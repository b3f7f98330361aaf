//! Warnings for what is legal, but would give a beginner a plausible wrong automaton.

use std::cell::Cell;

use super::form::Form;
use super::registry::States;
use super::registry::marks::PRESENT;
use crate::sets::{Member, Set, is_name};
use crate::vm::prelude::*;

/// Whether other tools or textbooks write it for the empty word.
fn is_like_epsilon(text: &JsString) -> bool {
    match text.len() {
        0 => true,
        1 => matches!(
            text.unit_at(0).map(u32::from).and_then(char::from_u32),
            Some('ε' | 'ϵ' | 'λ' | 'Λ')
        ),
        2 => *text == text!("\\e"),
        _ => *text == text!("epsilon"),
    }
}

#[derive(Clone, Copy)]
enum Slip {
    EpsilonAsText,
    NumberForCharacter,
    NumberOrNumeral,
    SetForState,
    StringForStates,
}

/// Each kind is pointed out once.
fn warn(slip: Slip, text: impl FnOnce() -> String) {
    static SAID: Global<Cell<u8>> = Global::cell(0);
    let bit = 1 << slip as u8;
    if SAID.replace(SAID.get() | bit) & bit == 0 {
        crate::host::warn(&text());
    }
}

/// For a symbol that the program names, and that the automaton may not know.
pub fn check_symbol(form: &Form, symbol: Value) {
    if let Some(text) = symbol.as_string().filter(is_like_epsilon) {
        if !form.knows(symbol) {
            warn(Slip::EpsilonAsText, || {
                format!(
                    "the string \"{text}\" is an ordinary symbol here; a transition that reads nothing has `epsilon`, without quotes, and the empty word is \"\" or []"
                )
            });
        }
    } else if let Some(digit @ 0..=9) = symbol.as_int()
        && !form.knows(symbol)
        && numeral(digit).is_some_and(|character| form.knows(character))
    {
        warn(Slip::NumberForCharacter, || {
            format!(
                "this automaton has the string \"{digit}\" as a symbol, and the number {digit} is another symbol"
            )
        });
    }
}

/// The string that spells a number, unless no automaton can have it.
fn numeral(number: i64) -> Option<Value> {
    Some(JsString::from_int(number)).filter(|&text| is_name(text)).map(Value::from)
}

/// For a value that is no state, where the program may mean `1` by `"1"` or the other way round.
/// The type of the first state tells cheaply when to look.
#[inline]
pub fn check_state_name(states: &States, state: Value) {
    if states.id_count() > 0 && states.table().key(0).is_string() != state.is_string() {
        check_twin(states, state);
    }
}

#[inline(never)]
fn check_twin(states: &States, state: Value) {
    let twin = match state.as_string() {
        Some(text) => Key::from(text).index().map(Value::from),
        None => state.as_int().and_then(numeral),
    };
    if let Some(twin) = twin.filter(|&twin| states.id_of(twin).is_some()) {
        warn(Slip::NumberOrNumeral, || {
            let [twin, state] = [twin, state].map(describe);
            format!("this automaton has the state {twin}, and {state} is another state")
        });
    }
}

/// For a value whose transitions the program asks about, and that is no state.
pub fn check_state(form: &Form, state: Value) {
    check_state_name(form.states(), state);
    let member = Set::from_value(state).and_then(Set::any_member);
    if member.is_some_and(|member| form.states().id_of(member).is_some()) {
        warn(Slip::SetForState, || {
            "this set of states is not itself a state, so no transition leaves it; the targets of all its members are {r | q in S, r in delta(q, a)}".into()
        });
    }
}

/// The states that an argument stands for. A string is the state of that name if there is one, and
/// otherwise a collection of characters.
pub fn states_in(form: Gc<Form>, argument: Value, cx: &mut Context) -> Completion<Set> {
    let Some(text) = argument.as_string() else { return Set::coerce(argument, cx) };
    if form.state(cx).states().id_of(argument).is_some() {
        return Ok(Set::from_iter([Member::of(argument)]));
    }
    let characters = Set::coerce(argument, cx)?;
    let is_new = |member| form.state(cx).states().find_marked(member, PRESENT).is_none();
    if text.units(cx).code_points().count() > 1 && characters.members().any(is_new) {
        warn(Slip::StringForStates, || {
            let text = describe(argument);
            format!(
                "{text} names no state, so each of its characters is taken as one; the set of that one state is {{{text}}}"
            )
        });
    }
    Ok(characters)
}
