//! From the tree to states, each made after those that follow it.

use std::rc::Rc;

use super::{Loop, LoopId, Nfa, State, StateId};
use crate::hir::{Hir, Kind, Pattern, Repetition, Set};
use crate::subject::{Neighbour, looks_for};
use crate::syntax::{Direction, SetId};
use crate::unicode::CharSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    /// For a regular pattern.
    Exact,
    /// Accepts more: a lookaround always holds, a backreference is any text, and loops do not
    /// count. Where it finds nothing, there is no match.
    Relaxed,
}

struct Compiler {
    nfa: Nfa,
    precision: Precision,
    /// The loops around the part at hand: their number, and the innermost counted one.
    depth: u16,
    counted: Option<LoopId>,
}

impl Nfa {
    pub fn new(pattern: &Pattern, direction: Direction, precision: Precision) -> Self {
        let end = StateId(0);
        let nfa = Self {
            states: vec![State::Match],
            loops: Vec::new(),
            start: end,
            sets: pattern.sets.clone(),
            direction,
            counter_count: 0,
            neighbours: Neighbour::default(),
        };
        let mut compiler = Compiler { nfa, precision, depth: 0, counted: None };
        compiler.nfa.start = compiler.compile(&pattern.root, end);
        compiler.nfa
    }
}

impl Compiler {
    fn add(&mut self, state: State) -> StateId {
        self.nfa.states.push(state);
        StateId(self.nfa.states.len() as u32 - 1)
    }

    /// Compiles a sequence from the end at which it is left.
    fn chain<T>(
        &mut self,
        parts: &[T],
        next: StateId,
        compile: fn(&mut Self, &T, StateId) -> StateId,
    ) -> StateId {
        match self.nfa.direction {
            Direction::Forward => parts.iter().rfold(next, |next, part| compile(self, part, next)),
            Direction::Backward => parts.iter().fold(next, |next, part| compile(self, part, next)),
        }
    }

    fn read(&mut self, set: &SetId, next: StateId) -> StateId {
        self.add(State::Read(*set, self.counted, next))
    }

    fn compile(&mut self, hir: &Hir, next: StateId) -> StateId {
        match &hir.kind {
            Kind::Text(text) => self.chain(text, next, Self::read),
            Kind::Concat(parts) => self.chain(parts, next, Self::compile),
            Kind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.compile(branch, next)).collect();
                self.add(State::Choice(starts))
            }
            Kind::Capture(group, body) => {
                let end = self.add(State::Save(group.slot() + 1, next));
                let body = self.compile(body, end);
                self.add(State::Save(group.slot(), body))
            }
            Kind::Repeat(body, repetition) => self.repeat(body, *repetition, next),
            Kind::Assertion(assertion) => {
                self.nfa.neighbours = self.nfa.neighbours | looks_for(*assertion);
                self.add(State::Assert(*assertion, next))
            }
            Kind::Lookaround(..) => next,
            Kind::Backreference(..) => self.any_text(next),
        }
    }

    fn any_text(&mut self, next: StateId) -> StateId {
        let all = CharSet::default().complement(char::MAX.into());
        if self.nfa.sets.last().is_none_or(|last| last.members != all) {
            self.nfa.sets.push(Rc::new(Set::new(all)));
        }
        let choice = self.add(State::Match);
        let read = self.read(&SetId(self.nfa.sets.len() as u32 - 1), choice);
        self.nfa.states[choice.0 as usize] = State::Choice(vec![next, read]);
        choice
    }

    fn repeat(&mut self, body: &Hir, mut repetition: Repetition, exit: StateId) -> StateId {
        if self.precision == Precision::Relaxed && repetition.needs_counter() {
            (repetition.min, repetition.max) = (repetition.min.min(1), Repetition::UNBOUNDED);
        }
        let (id, parent) = (LoopId(self.nfa.loops.len() as u32), self.counted);
        let counter = repetition.needs_counter().then(|| {
            let outer = parent.and_then(|parent| self.nfa.loops[parent.0 as usize].counter);
            outer.map_or(0, |outer| outer + 1)
        });
        self.depth += 1;
        let depth = self.depth;
        let this =
            Loop { repetition, depth, counter, parent, body: exit, optional_body: exit, exit };
        self.nfa.loops.push(this);
        if let Some(counter) = counter {
            self.counted = Some(id);
            self.nfa.counter_count = self.nfa.counter_count.max(counter as usize + 1);
        }

        let head = self.add(State::Head(id));
        let after = if repetition.max > 1 { head } else { exit };
        let is_nullable = body.facts.is_nullable();
        let tail = if is_nullable { self.add(State::Tail(id, after)) } else { after };
        let mut start = self.compile(body, tail);
        if !body.facts.slots.is_empty() {
            start = self.add(State::Clear(body.facts.slots.clone(), start));
        }
        let optional = if is_nullable { self.add(State::Optional(id, start)) } else { start };
        let this = &mut self.nfa.loops[id.0 as usize];
        (this.body, this.optional_body) = (start, optional);
        (self.depth, self.counted) = (depth - 1, parent);

        if counter.is_some() {
            return head;
        }
        let ways = if repetition.is_greedy { [optional, exit] } else { [exit, optional] };
        self.nfa.states[head.0 as usize] = State::Choice(ways.into());
        if repetition.min == 0 { head } else { start }
    }
}
