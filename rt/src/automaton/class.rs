//! The methods that read, edit and run an automaton.

use super::form::Form;
use super::registry::marks::{FINAL, PRESENT};
use super::slips::{self, states_in};
use super::symbols::spelt_digit;
use super::transition::Triple;
use super::views::Part;
use super::{Automaton, AutomatonState, function, transition};
use crate::sets::{Member, Set, printed};
use crate::vm::prelude::*;

/// A method that takes an automaton for `this`, and some of its arguments.
macro_rules! on_automaton {
    ($name:literal, |$automaton:ident $(, $argument:ident)*| $body:expr) => {
        method($name, <[&str]>::len(&[$(stringify!($argument)),*]) as u8, |call| {
            let $automaton = this(call)?;
            let [$($argument),*]: [Value; _] = std::array::from_fn(|index| call.argument(index));
            Ok($body.into())
        })
    };
}

pub static AUTOMATON: Class = Class::new("Automaton")
    .constructor(0, construct)
    .finish(super::library::install)
    .methods(METHODS);

static METHODS: &[crate::vm::class::Member] = &[
    // States
    on_automaton!("addState", |a, state, is_final| {
        let id = a.add_state(state)?;
        is_final.to_boolean().then(|| a.set_final(id)).transpose().map(drop)?
    }),
    on_automaton!("removeState", |a, state| {
        a.form().named_state(state).map_or((), |id| a.remove_state(id))
    }),
    on_automaton!("hasState", |a, state| a.form().states().id_of(state).is_some()),
    on_automaton!("getStates", |a| Part::States.of(a)),
    on_automaton!("setStates", |a, states| replace(
        Part::States.of(a),
        states_in(a.form(), states)?
    )?),
    on_automaton!("setInitialState", |a, state| a.set_initial(a.add_state(state)?)),
    on_automaton!("addInitialState", |a, state| a.add_initial(a.add_state(state)?)),
    on_automaton!("getInitialState", |a| initial_state(a)?),
    on_automaton!("getInitialStates", |a| a.form().states().initial_set()),
    // Final states
    on_automaton!("addFinalState", |a, state| a.set_final(a.add_state(state)?)?),
    on_automaton!("setNonFinalState", |a, state| a.unset_final(a.add_state(state)?)),
    on_automaton!("toggleFinalState", |a, state| match a.add_state(state)? {
        id if a.form().states().has_mark(id, FINAL) => a.unset_final(id),
        id => a.set_final(id)?,
    }),
    on_automaton!("isFinalState", |a, state| {
        a.form().named_state(state).is_some_and(|id| a.form().states().has_mark(id, FINAL))
    }),
    on_automaton!("getFinalStates", |a| Part::Finals.of(a)),
    on_automaton!("getNonFinalStates", |a| {
        let states = a.form().states();
        let count = states.present_count() - states.final_count.get();
        Set::of_distinct(count, || {
            states.marked(PRESENT | FINAL, PRESENT).map(|id| states.member(id))
        })
    }),
    on_automaton!("setFinalStates", |a, states| replace(
        Part::Finals.of(a),
        states_in(a.form(), states)?
    )?),
    alias("setFinalState", "addFinalState"),
    alias("addAcceptingState", "addFinalState"),
    alias("setAcceptingState", "addFinalState"),
    alias("setNonAcceptingState", "setNonFinalState"),
    alias("toggleAcceptingState", "toggleFinalState"),
    alias("isAcceptingState", "isFinalState"),
    alias("getAcceptingStates", "getFinalStates"),
    alias("getNonAcceptingStates", "getNonFinalStates"),
    alias("setAcceptingStates", "setFinalStates"),
    // The alphabet
    on_automaton!("getAlphabet", |a| Part::Alphabet.of(a)),
    on_automaton!("setAlphabet", |a, symbols| replace(Part::Alphabet.of(a), letters(a, symbols)?)?),
    on_automaton!("addAlphabet", |a, symbols| Part::Alphabet
        .of(a)
        .add_set(letters(a, symbols)?)?),
    on_automaton!("removeAlphabet", |a, symbols| {
        let symbols = Set::coerce(symbols)?.members().map(|it| a.form().meant_symbol(it.value));
        Part::Alphabet.of(a).subtract(symbols.map(Member::of).collect())?
    }),
    on_automaton!("addSymbol", |a, symbol| a.add_symbol(letter(a.form(), symbol)).map(drop)?),
    on_automaton!("removeSymbol", |a, symbol| {
        Part::Alphabet.of(a).remove(a.form().meant_symbol(symbol)).map(drop)?
    }),
    on_automaton!("hasSymbol", |a, symbol| Part::Alphabet
        .of(a)
        .contains(a.form().meant_symbol(symbol))),
    // Transitions
    method("addTransition", 3, |call| Ok(this(call)?.add_transition(triple(call)?)?.into())),
    method("removeTransition", 3, |call| {
        this(call)?.remove_transition(meant_triple(call)?);
        Ok(Value::UNDEFINED)
    }),
    method("hasTransition", 3, |call| Ok(this(call)?.has_transition(meant_triple(call)?).into())),
    on_automaton!("getTransitions", |a| Part::Transitions.of(a)),
    on_automaton!("getTransitionFunction", |a, is_deterministic| function::of(
        a,
        is_deterministic.to_boolean()
    )),
    on_automaton!("getSuccessors", |a, state, symbol| a.successors(state, symbol.defined())),
    on_automaton!("getReachable", |a, state| a.reachable(state.defined())),
    // Running
    on_automaton!("acceptedWord", |a, word| a.accepts(word)?),
    alias("accepts", "acceptedWord"),
    alias("contains", "acceptedWord"),
    on_automaton!("runSymbol", |a, symbol| a.run_symbol(symbol)?),
    on_automaton!("runWord", |a, word| a.run_word(word)?),
    on_automaton!("setCurrentState", |a, state| a.add_current(single(state), true)),
    on_automaton!("setCurrentStates", |a, states| a
        .add_current(states_in(a.form(), states)?, true)),
    on_automaton!("addCurrentState", |a, state| a.add_current(single(state), false)),
    on_automaton!("addCurrentStates", |a, states| a
        .add_current(states_in(a.form(), states)?, false)),
    on_automaton!("removeCurrentState", |a, state| a.remove_current(single(state))),
    on_automaton!("removeCurrentStates", |a, states| a
        .remove_current(states_in(a.form(), states)?)),
    on_automaton!("getCurrentStates", |a| a.current_states()),
    on_automaton!("getLastTakenTransitions", |a| a.last_taken_transitions()),
    // The whole
    on_automaton!("copy", |a| Gc::new(&AUTOMATON, AutomatonState::new(a.form().copy()))),
    on_automaton!("toString", |a| to_string(a)?),
    string_tag("Automaton"),
];

#[inline]
fn this(call: &Call) -> Completion<Automaton> {
    call.this_native()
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

fn meant_triple(call: &Call) -> Completion<Triple> {
    let (form, [start, symbol, end]) = (this(call)?.form(), triple(call)?);
    slips::check_symbol(form, symbol);
    Ok([start, form.meant_symbol(symbol), end])
}

/// What a symbol stands for in the alphabet: a digit character must not take the words from the
/// transitions that read its number.
fn letter(form: &Form, symbol: Value) -> Value {
    spelt_digit(symbol).filter(|&digit| form.reads(digit) && !form.knows(symbol)).unwrap_or(symbol)
}

/// A digit character that is given beside its number is a symbol of its own.
fn letters(automaton: Automaton, symbols: Value) -> Completion<Set> {
    let given = Set::coerce(symbols)?;
    let meant = |member: Member| {
        let meant = letter(automaton.form(), member.value);
        if meant == member.value || given.contains(meant) { member } else { Member::of(meant) }
    };
    Ok(given.members().map(meant).collect())
}

fn construct(call: &Call) -> Completion {
    let other = call.argument(0).as_native::<AutomatonState>();
    let form = other.map_or_else(Form::empty, |other| other.form().copy());
    let automaton = Gc::construct(&AUTOMATON, call.new_target, AutomatonState::new(form))?;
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
            Part::States | Part::Finals => states_in(&form, argument)?,
            Part::Alphabet | Part::Transitions => Set::coerce(argument)?,
        };
        part.of(automaton).add_set(members)?;
    }
    if let Some(initial) = given(2) {
        automaton.set_initial(automaton.add_state(initial)?);
    }
    Ok(automaton.into())
}

fn replace(view: Set, members: Set) -> Completion<()> {
    let members = members.copy();
    view.add_set(members)?;
    view.restrict(members)
}

fn initial_state(automaton: Automaton) -> Completion {
    let states = automaton.form().states();
    match *states.initial() {
        [] => Ok(Value::UNDEFINED),
        [only] => Ok(states.value(only)),
        ref several => Err(plain_error(format!(
            "This automaton has {} initial states; use getInitialStates(), or withOneInitialState() for an equivalent automaton with one",
            several.len()
        ))),
    }
}

fn to_string(automaton: Automaton) -> Completion<String> {
    let initial = automaton.form().states().initial_set();
    let initial =
        printed(initial.any_member().filter(|_| initial.len() == 1).unwrap_or(initial.into()))?;
    let part = |part: Part| printed(part.of(automaton).into());
    let (states, alphabet) = (part(Part::States)?, part(Part::Alphabet)?);
    let (transitions, finals) = (part(Part::Transitions)?, part(Part::Finals)?);
    Ok(format!("Automaton({states}, {alphabet}, {initial}, {transitions},{finals})"))
}
