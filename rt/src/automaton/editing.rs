//! Changing an automaton, and telling its live sets and remembered answers.

use super::registry::Id;
use super::registry::marks::{FINAL, PRESENT, READ};
use super::rows::Edge;
use super::transition::{self, Triple};
use super::views::Part;
use super::{Automaton, AutomatonState, slips};
use crate::sets::{Member, is_epsilon};
use crate::vm::prelude::*;

impl AutomatonState {
    /// Must come before this part gains a member.
    #[inline]
    fn will_grow(&self, part: Part) {
        self.views[part as usize].get().inspect(|view| view.forget_members());
        self.forget_answers_about(part);
    }

    /// Must come before this part loses a member.
    fn will_lose(&self, part: Part, member: impl FnOnce() -> Value) {
        self.views[part as usize].get().inspect(|view| view.forget_member(member));
        self.forget_answers_about(part);
    }

    #[inline]
    fn forget_answers_about(&self, part: Part) {
        if part == Part::Transitions {
            self.functions.iter().for_each(|function| function.set(None));
            self.successors.forget();
        }
    }

    /// A view that a typed variable holds has a constraint, which the part must keep to.
    #[inline]
    fn check_constraint(
        &self,
        part: Part,
        cx: &mut Context,
        value: impl FnOnce(&Context) -> Value,
    ) -> Completion<()> {
        let Some(view) = self.views[part as usize].get().filter(|view| view.is_constrained())
        else {
            return Ok(());
        };
        let value = value(cx);
        if view.admit(value, cx)? == value {
            return Ok(());
        }
        Err(type_error(format!("This part of the automaton holds sets, not {}", describe(value))))
    }

    #[inline]
    pub(super) fn add_state(&self, state: Value, cx: &mut Context) -> Completion<Id> {
        let (states, member) = (self.form(cx).states(), Member::of(state));
        match states.find(member) {
            Some(id) if states.is_present(id) => Ok(id),
            known => self.add_absent_state(member, known, cx),
        }
    }

    #[inline(never)]
    fn add_absent_state(
        &self,
        member: Member,
        known: Option<Id>,
        cx: &mut Context,
    ) -> Completion<Id> {
        self.check_constraint(Part::States, cx, |_| member.value)?;
        slips::check_state_name(self.form(cx).states(), member.value);
        self.will_grow(Part::States);
        let states = self.form(cx).states_to_change();
        let id = known.map_or_else(|| states.enter(member), Ok)?;
        states.set_mark(id, PRESENT, true);
        Ok(id)
    }

    pub(super) fn remove_state(&self, id: Id, cx: &Context) {
        self.unset_final(id, cx);
        let edges = self.form(cx).transitions_to_change().around(id);
        edges.into_iter().for_each(|(source, edge)| self.remove_edge(source, edge, cx));
        self.will_lose(Part::States, || self.form(cx).states().value(id));
        let states = self.form(cx).states_to_change();
        states.set_mark(id, PRESENT, false);
        states.set_initial(id, false);
        self.run.get().inspect(|run| run.state(cx).forget(id));
    }

    pub(super) fn set_final(&self, id: Id, cx: &mut Context) -> Completion<()> {
        if !self.form(cx).states().has_mark(id, FINAL) {
            self.check_constraint(Part::Finals, cx, |cx| self.form(cx).states().value(id))?;
            self.will_grow(Part::Finals);
            let states = self.form(cx).states_to_change();
            states.set_mark(id, FINAL, true);
            states.final_count.update(|count| count + 1);
        }
        Ok(())
    }

    pub(super) fn unset_final(&self, id: Id, cx: &Context) {
        let states = self.form(cx).states();
        if states.has_mark(id, FINAL) {
            self.will_lose(Part::Finals, || states.value(id));
            self.form(cx).states_to_change().set_mark(id, FINAL, false);
            states.final_count.update(|count| count - 1);
        }
    }

    pub(super) fn add_initial(&self, id: Id, cx: &Context) {
        self.form(cx).states_to_change().set_initial(id, true);
    }

    pub(super) fn set_initial(&self, id: Id, cx: &Context) {
        let states = self.form(cx).states_to_change();
        let old = states.initial().to_vec();
        old.into_iter().for_each(|old| states.set_initial(old, false));
        states.set_initial(id, true);
    }

    /// Adds just this value to the alphabet, unless it is `epsilon`.
    #[inline]
    pub(super) fn add_symbol(&self, symbol: Value, cx: &mut Context) -> Completion<Id> {
        let symbols = self.form(cx).symbols();
        match symbols.find_value(symbol) {
            Some(id) if symbols.has_mark(id, PRESENT) || is_epsilon(symbol) => Ok(id),
            known => self.add_absent_symbol(Member::of(symbol), known, cx),
        }
    }

    #[inline(never)]
    fn add_absent_symbol(
        &self,
        member: Member,
        known: Option<Id>,
        cx: &mut Context,
    ) -> Completion<Id> {
        let is_letter = !is_epsilon(member.value);
        if is_letter {
            self.check_constraint(Part::Alphabet, cx, |_| member.value)?;
        }
        self.will_grow(Part::Alphabet);
        let symbols = self.form(cx).symbols_to_change();
        let id = known.map_or_else(|| symbols.enter(member), Ok)?;
        symbols.set_mark(id, PRESENT, is_letter);
        Ok(id)
    }

    /// Its transitions stay.
    pub(super) fn remove_symbol(&self, id: Id, cx: &Context) {
        self.will_lose(Part::Alphabet, || self.form(cx).symbols().value(id));
        self.form(cx).symbols_to_change().set_mark(id, PRESENT, false);
    }

    #[inline]
    pub(super) fn add_transition(
        &self,
        [start, symbol, end]: Triple,
        cx: &mut Context,
    ) -> Completion<()> {
        let symbols = self.form(cx).symbols();
        let usual = symbols.find_value(symbol).filter(|&id| symbols.has_mark(id, READ));
        let symbol = if usual.is_some() { symbol } else { self.first_read(symbol, cx) };
        self.check_constraint(Part::Transitions, cx, |_| transition::new([start, symbol, end]))?;
        let source = self.add_state(start, cx)?;
        let label = usual.filter(|&id| self.form(cx).symbols().has_mark(id, PRESENT));
        let label = label.map_or_else(|| self.add_symbol(symbol, cx), Ok)?;
        let edge = Edge { label, target: self.add_state(end, cx)? };
        let form = self.form(cx);
        let is_there = {
            let transitions = form.transitions();
            let own = transitions.classes().map_or(Some(label), |classes| classes.label_of(symbol));
            own.is_some_and(|label| transitions.rows().has(source, Edge { label, ..edge }))
        };
        if !is_there {
            self.will_grow(Part::Transitions);
            form.transitions_to_change().insert(source, edge);
            form.symbols().set_mark(label, READ, true);
        }
        Ok(())
    }

    /// What a symbol stands for that no transition has read so far.
    #[inline(never)]
    fn first_read(&self, symbol: Value, cx: &Context) -> Value {
        slips::check_symbol(self.form(cx), symbol);
        self.form(cx).meant_symbol(symbol)
    }

    /// Whether it has the transition on just this symbol.
    pub(super) fn has_transition(&self, triple: Triple, cx: &Context) -> bool {
        self.edge_of(triple, cx).is_some()
    }

    fn edge_of(&self, [start, symbol, end]: Triple, cx: &Context) -> Option<(Id, Edge)> {
        let form = self.form(cx);
        let (source, target) = (form.named_state(start)?, form.named_state(end)?);
        let transitions = form.transitions();
        let edge = Edge { label: form.label_of(&transitions, symbol)?, target };
        transitions.rows().has(source, edge).then_some((source, edge))
    }

    pub(super) fn remove_transition(&self, triple: Triple, cx: &Context) {
        if self.has_transition(triple, cx) {
            drop(self.form(cx).transitions_to_change());
            self.edge_of(triple, cx).inspect(|&(source, edge)| self.remove_edge(source, edge, cx));
        }
    }

    fn remove_edge(&self, source: Id, edge: Edge, cx: &Context) {
        let form = self.form(cx);
        let symbol = || form.symbols().value(edge.label);
        self.will_lose(Part::Transitions, || transition::own(form, source, symbol(), edge.target));
        form.transitions_to_change().remove(source, edge);
    }

    /// Becomes `other`, which nothing else may use. The live sets go on showing this automaton.
    pub(super) fn replace_with(&self, other: Automaton, cx: &mut Context) -> Completion<()> {
        for part in Part::ALL {
            if self.views[part as usize].get().is_some_and(|view| view.is_constrained()) {
                for member in part.of(other).to_list().iter() {
                    self.check_constraint(part, cx, |_| member)?;
                }
            }
        }
        Part::ALL.into_iter().for_each(|part| self.will_grow(part));
        self.run.take();
        self.form.set(other.form.get());
        Ok(())
    }
}
