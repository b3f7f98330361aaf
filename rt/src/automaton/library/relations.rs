//! Simulation and bisimulation, as sets of the program's states.

use ajs_automata::{Automaton as Dense, Progress, StateId};

use super::{receiver, with_progress};
use crate::automaton::dense::states_of;
use crate::automaton::registry::Id;
use crate::sets::{Member, Set, freeze};
use crate::vm::prelude::*;

type Relation = fn(&Dense, &Progress) -> ajs_automata::Result<Vec<Vec<StateId>>>;

/// The lists that `relation` gives for `this`, and the value of each state.
fn lists_of_states(
    call: &Call,
    relation: Relation,
    cx: &mut Context,
) -> Completion<(Vec<Vec<StateId>>, List)> {
    let dense = Rooted::new(receiver(call)?.dense(cx)?);
    let lists = with_progress(call.name(), |progress| relation(&dense, progress))?;
    let states = states_of(&dense);
    Ok((lists, dense.graph().states().map(|state| states.value(Id(state.number()))).collect()))
}

pub fn simulation(call: &Call, cx: &mut Context) -> Completion {
    let (above, values) = lists_of_states(call, Dense::simulation, cx)?;
    let pair = |states: [usize; 2]| {
        Member::of(freeze(List::from_slice(&states.map(|state| values.at(state))).into()))
    };
    let pairs =
        above.iter().enumerate().flat_map(|(p, all)| all.iter().map(move |q| [p, q.index()]));
    Ok(Set::from_iter(pairs.map(pair)).into())
}

pub fn bisimulation(call: &Call, cx: &mut Context) -> Completion {
    let (blocks, values) = lists_of_states(call, Dense::bisimulation, cx)?;
    let block = |states: &Vec<StateId>| {
        let members = states.iter().map(|state| Member::of(values.at(state.index())));
        Member::of(freeze(Set::from_iter(members).into()))
    };
    Ok(Set::from_iter(blocks.iter().map(block)).into())
}
