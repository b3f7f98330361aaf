//! The live sets of an automaton's states, final states, symbols and transitions.

use super::marks::{FINAL, PRESENT};
use super::registry::{Id, Registry};
use super::transition::{self, TRANSITION};
use super::{Automaton, pending};
use crate::host::output::fail;
use crate::prelude::*;
use crate::sets::{Member, Set, Viewed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    States,
    Finals,
    Alphabet,
    Transitions,
}

static PARTS: [&dyn Viewed; Part::COUNT] =
    [&Part::States, &Part::Finals, &Part::Alphabet, &Part::Transitions];

impl Part {
    pub const COUNT: usize = 4;

    #[inline]
    pub fn of(self, automaton: Automaton) -> Set {
        automaton.views[self as usize].get().unwrap_or_else(|| {
            let view = Set::view(automaton.into(), &PARTS, self as usize);
            automaton.views[self as usize].set(Some(view));
            view
        })
    }

    /// Where the members are kept, and the mark that they have. `None` for the transitions.
    #[inline]
    fn registry(self, automaton: Automaton) -> Option<(&'static Registry, u8)> {
        match self {
            Self::States => Some((automaton.state().states(), PRESENT)),
            Self::Finals => Some((automaton.state().states(), FINAL)),
            Self::Alphabet => Some((automaton.state().symbols(), PRESENT)),
            Self::Transitions => None,
        }
    }

    fn id(self, automaton: Automaton, member: Member) -> Option<Id> {
        self.registry(automaton).and_then(|(registry, mark)| registry.find_marked(member, mark))
    }
}

#[inline]
fn automaton(owner: Value) -> Automaton {
    owner.as_native().unwrap_or_else(|| unreachable!())
}

impl Viewed for Part {
    fn len(&self, owner: Value) -> usize {
        let automaton = automaton(owner);
        let source = match self {
            Self::States | Self::Finals => pending::STATES,
            Self::Alphabet => pending::SYMBOLS,
            Self::Transitions => pending::ROWS,
        };
        match (self, automaton.dense_instead_of(source)) {
            (Self::States, Some(dense)) => dense.state_count(),
            (Self::States, None) => automaton.states.present_count(),
            (Self::Finals, Some(dense)) => dense.graph().final_count(),
            (Self::Finals, None) => automaton.final_count.get(),
            (Self::Alphabet, Some(dense)) => dense.alphabet().symbol_count() as usize,
            (Self::Alphabet, None) => automaton.symbols.present_count(),
            (Self::Transitions, Some(dense)) => dense.transition_count() as usize,
            (Self::Transitions, None) => automaton.rows().edge_count(),
        }
    }

    fn has(&self, owner: Value, member: Member) -> bool {
        if *self != Self::Transitions {
            return self.id(automaton(owner), member).is_some();
        }
        member.value.as_object().and_then(Object::prototype) == Some(TRANSITION.prototype())
            && transition::of(member.value)
                .is_some_and(|triple| automaton(owner).find_transition(triple).is_some())
    }

    fn own(&self, owner: Value, member: Member) -> Member {
        let own = self
            .registry(automaton(owner))
            .and_then(|(all, _)| Some(all.member(all.find(member)?)));
        own.unwrap_or(member)
    }

    fn insert(&self, owner: Value, Member { value, .. }: Member) -> Completion<()> {
        let automaton = automaton(owner);
        match self {
            Self::States => automaton.add_state(value).map(drop),
            Self::Finals => automaton.set_final(automaton.add_state(value)?),
            Self::Alphabet => automaton.add_symbol(value).map(drop),
            Self::Transitions => automaton.add_transition(transition::require(value)?),
        }
    }

    fn remove(&self, owner: Value, member: Member) {
        let automaton = automaton(owner);
        match (self, self.id(automaton, member)) {
            (Self::States, Some(id)) => automaton.remove_state(id),
            (Self::Finals, Some(id)) => automaton.unset_final(id),
            (Self::Alphabet, Some(id)) => automaton.remove_symbol(id),
            _ => transition::of(member.value)
                .into_iter()
                .for_each(|triple| automaton.remove_transition(triple)),
        }
    }

    fn cost(&self, owner: Value) -> usize {
        let automaton = automaton(owner);
        let scanned = if *self == Self::Alphabet { &automaton.symbols } else { &automaton.states };
        self.len(owner) + scanned.id_count() / 8
    }

    fn collect(&self, owner: Value) -> Set {
        let automaton = automaton(owner);
        if let Some((registry, mark)) = self.registry(automaton) {
            return Set::of_distinct(self.len(owner), || {
                registry.marked(mark, mark).map(|id| registry.member(id))
            });
        }
        let all: List = automaton
            .rows()
            .all()
            .map(|(source, edge)| automaton.transition(source, edge))
            .collect();
        Set::of_distinct(all.len(), || all.as_slice().iter().copied().map(Member::of))
    }
}

/// What two equal automata have in common.
pub fn definition(automaton: Automaton) -> Value {
    if check_stack().is_err() {
        fail("RangeError: an automaton that is among its own states or symbols cannot be compared");
    }
    let initial = automaton.state_set(automaton.initial_states().iter().copied());
    let [states, finals, transitions] =
        [Part::States, Part::Finals, Part::Transitions].map(|part| part.of(automaton));
    List::from_slice(&[initial, states, finals, transitions].map(Value::from)).into()
}
