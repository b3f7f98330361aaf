//! Reading and changing the editable form.

use std::cell::Ref;

use super::marks::{FINAL, INITIAL, PRESENT};
use super::registry::{Id, Registry};
use super::rows::{Edge, Rows};
use super::views::Part;
use super::{AutomatonState, pending, transition};
use crate::prelude::*;
use crate::sets::{Member, Set, is_epsilon};

/// A transition's start state, symbol and end state.
pub type Triple = [Value; 3];

impl AutomatonState {
    #[inline]
    fn need(&self, parts: u8) {
        if self.pending.get() & parts != 0 {
            self.make_pending(parts);
        }
    }

    #[inline]
    pub(super) fn states(&self) -> &Registry {
        self.need(pending::STATES);
        &self.states
    }

    #[inline]
    pub(super) fn symbols(&self) -> &Registry {
        self.need(pending::SYMBOLS);
        &self.symbols
    }

    /// No digest may be taken, and no value compared, while they are borrowed.
    #[inline]
    pub(super) fn rows(&self) -> Ref<'_, Rows> {
        self.need(pending::STATES | pending::SYMBOLS | pending::ROWS | pending::CLEANING);
        self.rows.borrow()
    }

    pub(super) fn initial_states(&self) -> Ref<'_, [Id]> {
        self.need(pending::STATES);
        Ref::map(self.initial.borrow(), Vec::as_slice)
    }

    /// Must come before any change.
    #[inline]
    fn leave_dense(&self) {
        if self.is_dense.get() {
            self.need(pending::STATES | pending::SYMBOLS | pending::ROWS);
            self.is_dense.set(false);
            self.dense.replace(None);
        }
    }

    /// Must come before a change to this part.
    #[inline]
    fn touch(&self, part: Part) {
        self.leave_dense();
        self.views[part as usize].get().inspect(|view| view.forget_members());
        if part == Part::Transitions {
            self.functions.iter().for_each(|function| function.set(None));
            self.successors.forget();
        }
    }

    /// A view that a typed variable holds has a constraint, which the part must keep to.
    #[inline]
    fn check_constraint(&self, part: Part, value: impl FnOnce() -> Value) -> Completion<()> {
        let Some(view) = self.views[part as usize].get().filter(|view| view.is_constrained())
        else {
            return Ok(());
        };
        let value = value();
        if view.admit(value)? == value {
            return Ok(());
        }
        Err(type_error(format!("This part of the automaton holds sets, not {}", describe(value))))
    }

    #[inline]
    pub(super) fn state_id(&self, state: Value) -> Option<Id> {
        self.states().find_value(state).filter(|&id| self.states.is_present(id))
    }

    #[inline]
    pub(super) fn add_state(&self, state: Value) -> Completion<Id> {
        let member = Member::of(state);
        match self.states().find(member) {
            Some(id) if self.states.is_present(id) => Ok(id),
            known => self.add_absent_state(member, known),
        }
    }

    #[inline(never)]
    fn add_absent_state(&self, member: Member, known: Option<Id>) -> Completion<Id> {
        self.check_constraint(Part::States, || member.value)?;
        self.touch(Part::States);
        if known.is_some() {
            self.need(pending::CLEANING);
        }
        let id = known.map_or_else(|| self.states.enter(member), Ok)?;
        self.states.set_mark(id, PRESENT, true);
        Ok(id)
    }

    /// The edges that lead to it are dropped when the rows are next read, so that removing many
    /// states takes one pass.
    pub(super) fn remove_state(&self, id: Id) {
        self.unset_final(id);
        self.touch(Part::States);
        self.touch(Part::Transitions);
        self.states.set_mark(id, PRESENT, false);
        if self.states.set_mark(id, INITIAL, false) {
            self.initial.borrow_mut().retain(|&other| other != id);
        }
        self.run.borrow_mut().forget(id);
        self.rows.borrow_mut().replace(id, &mut []);
        self.pending.update(|parts| parts | pending::CLEANING);
    }

    pub(super) fn set_final(&self, id: Id) -> Completion<()> {
        if !self.states.has_mark(id, FINAL) {
            self.check_constraint(Part::Finals, || self.states.value(id))?;
            self.touch(Part::Finals);
            self.states.set_mark(id, FINAL, true);
            self.final_count.update(|count| count + 1);
        }
        Ok(())
    }

    pub(super) fn unset_final(&self, id: Id) {
        if self.states.has_mark(id, FINAL) {
            self.touch(Part::Finals);
            self.states.set_mark(id, FINAL, false);
            self.final_count.update(|count| count - 1);
        }
    }

    pub(super) fn add_initial(&self, id: Id) {
        if !self.states.has_mark(id, INITIAL) {
            self.leave_dense();
            self.states.set_mark(id, INITIAL, true);
            self.initial.borrow_mut().push(id);
        }
    }

    pub(super) fn set_initial(&self, id: Id) {
        self.leave_dense();
        self.initial
            .take()
            .into_iter()
            .for_each(|old| _ = self.states.set_mark(old, INITIAL, false));
        self.add_initial(id);
    }

    /// Adds a symbol to the alphabet, unless it is `epsilon`.
    #[inline]
    pub(super) fn add_symbol(&self, symbol: Value) -> Completion<Id> {
        match self.symbols().find_value(symbol) {
            Some(id) if self.symbols.has_mark(id, PRESENT) || is_epsilon(symbol) => Ok(id),
            known => self.add_absent_symbol(Member::of(symbol), known),
        }
    }

    #[inline(never)]
    fn add_absent_symbol(&self, member: Member, known: Option<Id>) -> Completion<Id> {
        let is_letter = !is_epsilon(member.value);
        if is_letter {
            self.check_constraint(Part::Alphabet, || member.value)?;
        }
        self.touch(Part::Alphabet);
        let id = known.map_or_else(|| self.symbols.enter(member), Ok)?;
        self.symbols.set_mark(id, PRESENT, is_letter);
        Ok(id)
    }

    /// Its transitions stay.
    pub(super) fn remove_symbol(&self, id: Id) {
        self.touch(Part::Alphabet);
        self.symbols.set_mark(id, PRESENT, false);
    }

    #[inline]
    pub(super) fn add_transition(&self, [start, symbol, end]: Triple) -> Completion<()> {
        self.check_constraint(Part::Transitions, || transition::new([start, symbol, end]))?;
        let source = self.add_state(start)?;
        let edge = Edge { symbol: self.add_symbol(symbol)?, target: self.add_state(end)? };
        self.need(pending::ROWS);
        let found = self.rows.borrow().find(source, edge);
        if let Err(place) = found {
            // A view of the transitions may read the rows here, and so clean them.
            let was_clean = self.pending.get() == 0;
            self.touch(Part::Transitions);
            let mut rows = self.rows.borrow_mut();
            let place = if was_clean {
                place
            } else {
                rows.find(source, edge).unwrap_or_else(|place| place)
            };
            rows.insert(source, place, edge);
        }
        Ok(())
    }

    pub(super) fn find_transition(&self, [start, symbol, end]: Triple) -> Option<(Id, Edge)> {
        let source = self.state_id(start)?;
        let edge =
            Edge { symbol: self.symbols().find(Member::of(symbol))?, target: self.state_id(end)? };
        self.need(pending::ROWS);
        self.rows.borrow().find(source, edge).ok().map(|_| (source, edge))
    }

    pub(super) fn remove_transition(&self, triple: Triple) {
        if let Some((source, edge)) = self.find_transition(triple) {
            self.touch(Part::Transitions);
            let mut rows = self.rows.borrow_mut();
            _ = rows.find(source, edge).map(|place| rows.remove(source, place));
        }
    }

    /// A new set of these states, which may repeat.
    #[inline]
    pub(super) fn state_set(&self, ids: impl Iterator<Item = Id>) -> Set {
        ids.map(|id| self.states.member(id)).collect()
    }

    /// Makes this automaton, which must be new, a copy of `other`.
    pub(super) fn copy_from(&self, other: &Self) {
        self.states.copy_from(&other.states);
        self.symbols.copy_from(&other.symbols);
        self.final_count.set(other.final_count.get());
        self.initial.replace(other.initial.borrow().clone());
        self.rows.replace(other.rows.borrow().clone());
        self.dense.replace(other.dense.borrow().clone());
        self.intersection.replace(other.intersection.borrow().clone());
        self.is_dense.set(other.is_dense.get());
        self.pending.set(other.pending.get());
    }
}
