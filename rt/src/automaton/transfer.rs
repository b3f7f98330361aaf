//! An automaton on its way back from a call of `parallelMap`.

use ajs_automata::{Automaton as Dense, Combination, Names};

use super::dense::{names_of, states_of};
use super::form::Form;
use super::progress::thrown;
use super::registry::marks::PRESENT;
use super::registry::{Id, Registry};
use super::views::Part;
use super::{AUTOMATON, Automaton, AutomatonState, symbol_literal, symbol_value};
use crate::parallel::{AUTOMATA, AutomatonCourier};
use crate::sets::{Member, compute_keys};
use crate::vm::prelude::*;

pub fn link() {
    let blank = || Gc::new(&AUTOMATON, AutomatonState::new(Form::empty())).object();
    AUTOMATA.set(AutomatonCourier { take_apart, blank, fill });
}

fn automaton(object: Object) -> Automaton {
    object.as_native().unwrap_or_else(|| unreachable!())
}

/// The values are three lists: the states, unless they are their numbers; the symbols that are
/// no numbers or characters; and those that have left the alphabet, though transitions may read them.
fn take_apart(object: Object, cx: &mut Context) -> Completion<(Vec<u64>, List)> {
    let dense = automaton(object).dense(cx)?;
    let named = (!dense.names().are_numbers()).then(|| states_of(&dense));
    let states = named.iter().flat_map(|all| all.present().map(|id| all.value(id))).collect();
    let others = dense.alphabet().other_symbols().iter().map(symbol_value).collect();
    let form = automaton(object).form(cx);
    let symbols = form.instead_of_symbols().is_none().then(|| form.symbols());
    let absent =
        symbols.iter().flat_map(|all| all.marked(PRESENT, 0).map(|id| all.value(id))).collect();
    Ok((
        dense.outline(),
        List::from_slice(&[states, others, absent].map(<Value as From<List>>::from)),
    ))
}

fn fill(object: Object, outline: &[u64], values: List, cx: &mut Context) -> Completion<()> {
    let part = |index| values.at(index).as_list().unwrap_or_else(|| unreachable!());
    compute_keys(&[values.into()], cx)?;
    let others = part(1).iter().map(|symbol| symbol_literal(symbol, cx));
    let others = others.collect::<Completion<Vec<_>>>()?;
    let dense = Dense::from_outline(outline, &others, names(part(0))?).map_err(thrown)?;
    let automaton = automaton(object);
    automaton.form.set(Form::of(Combination::of(dense)));
    part(2).iter().try_for_each(|symbol| Part::Alphabet.of(automaton).remove(symbol).map(drop))
}

fn names(states: List) -> Completion<Names> {
    let registry = Registry::default();
    registry.reserve(states.len());
    let ids = states.iter().map(|state| registry.enter(Member::of(state)));
    Ok(names_of(&registry, ids.collect::<Completion<Vec<Id>>>()?))
}
