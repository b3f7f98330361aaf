//! The live sets of an automaton's states, final states, symbols and transitions.

use super::Automaton;
use super::form::Form;
use super::registry::marks::{FINAL, PRESENT};
use super::registry::{Id, Registry};
use super::transition::{self, TRANSITION};
use crate::sets::{Member, Set, Viewed};
use crate::sys::output::fail;
use crate::vm::prelude::*;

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
    pub const ALL: [Self; Self::COUNT] =
        [Self::States, Self::Finals, Self::Alphabet, Self::Transitions];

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
    fn registry(self, form: &Form) -> Option<(&Registry, u8)> {
        match self {
            Self::States => Some((form.states(), PRESENT)),
            Self::Finals => Some((form.states(), FINAL)),
            Self::Alphabet => Some((form.symbols(), PRESENT)),
            Self::Transitions => None,
        }
    }

    fn id(self, automaton: Automaton, member: Member) -> Option<Id> {
        with_form(automaton.into(), move |form| {
            self.registry(form).and_then(|(registry, mark)| registry.find_marked(member, mark))
        })
    }
}

#[inline]
fn automaton(owner: Value) -> Automaton {
    owner.as_native().unwrap_or_else(|| unreachable!())
}

#[inline(always)]
fn with_form<T>(owner: Value, read: impl FnOnce(&Form) -> T + 'static) -> T {
    automaton(owner).form.get().with_state(read)
}

impl Viewed for Part {
    fn size(&self, owner: Value) -> u64 {
        let part = *self;
        with_form(owner, move |form| match part {
            Self::States => form
                .instead_of_states()
                .map_or_else(|| form.states().present_count(), |dense| dense.state_count())
                as u64,
            Self::Finals => form
                .instead_of_states()
                .map_or_else(|| form.states().final_count.get(), |it| it.graph().final_count())
                as u64,
            Self::Alphabet => form.instead_of_symbols().map_or_else(
                || form.symbols().present_count() as u64,
                |dense| dense.alphabet().symbol_count(),
            ),
            Self::Transitions => form.transition_count(),
        })
    }

    fn has(&self, owner: Value, member: Member) -> bool {
        let automaton = automaton(owner);
        match self {
            Self::States | Self::Finals => self.id(automaton, member).is_some(),
            Self::Alphabet => with_form(owner, move |form| form.has_symbol(member.value)),
            Self::Transitions => {
                member.value.as_object().and_then(Object::prototype) == Some(TRANSITION.prototype())
                    && transition::of(member.value)
                        .is_some_and(|it| no_gc(move |cx| automaton.has_transition(it, cx)))
            }
        }
    }

    fn own(&self, owner: Value, member: Member) -> Member {
        let part = *self;
        let find = move |form: &Form| {
            part.registry(form).and_then(|(all, _)| Some(all.member(all.find(member)?)))
        };
        member.value.is_object().then(|| with_form(owner, find)).flatten().unwrap_or(member)
    }

    fn insert(
        &self,
        owner: Value,
        Member { value, .. }: Member,
        cx: &mut Context,
    ) -> Completion<()> {
        let automaton = automaton(owner);
        match self {
            Self::States => automaton.add_state(value, cx).map(drop),
            Self::Finals => automaton.set_final(automaton.add_state(value, cx)?, cx),
            Self::Alphabet => automaton.add_symbol(value, cx).map(drop),
            Self::Transitions => automaton.add_transition(transition::require(value)?, cx),
        }
    }

    fn remove(&self, owner: Value, member: Member) {
        let (part, automaton) = (*self, automaton(owner));
        no_gc(move |cx| match (part, part.id(automaton, member)) {
            (Self::States, Some(id)) => automaton.remove_state(id, cx),
            (Self::Finals, Some(id)) => automaton.unset_final(id, cx),
            (Self::Alphabet, Some(id)) => automaton.remove_symbol(id, cx),
            _ => transition::of(member.value)
                .into_iter()
                .for_each(|triple| automaton.remove_transition(triple, cx)),
        });
    }

    fn cost(&self, owner: Value) -> u64 {
        let is_alphabet = *self == Self::Alphabet;
        let scanned = with_form(owner, move |form| {
            let (states, symbols) = form.registries_at_hand()?;
            Some(if is_alphabet { symbols } else { states }.id_count())
        });
        self.size(owner) + scanned.unwrap_or(0) as u64 / 8
    }

    fn collect(&self, owner: Value) -> Set {
        let (part, count) = (*self, saturating_usize(self.size(owner)));
        with_form(owner, move |form| part.members(form, count))
    }
}

impl Part {
    fn members(self, form: &Form, count: usize) -> Set {
        if let Some((registry, mark)) = self.registry(form) {
            return Set::of_distinct(count, || {
                registry.marked(mark, mark).map(|id| registry.member(id))
            });
        }
        let (all, transitions) = (List::with_capacity(count), form.transitions());
        for (source, edge) in transitions.rows().all() {
            let symbols = form.symbols_of(&transitions, edge.label);
            symbols.for_each(|symbol| all.push(transition::own(form, source, symbol, edge.target)));
        }
        Set::of_distinct(all.len(), || all.iter().map(Member::of))
    }
}

/// What two equal automata have in common.
pub fn definition(automaton: Automaton) -> Value {
    if check_stack().is_err() {
        fail("RangeError: an automaton that is among its own states or symbols cannot be compared");
    }
    let initial = with_form(automaton.into(), |form| form.states().initial_set());
    let [states, finals, transitions] =
        [Part::States, Part::Finals, Part::Transitions].map(|part| part.of(automaton));
    List::from_slice(&[initial, states, finals, transitions].map(Value::from)).into()
}
