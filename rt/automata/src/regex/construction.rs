//! The automaton of a pattern, in either syntax.
//!
//! It makes states as the pattern is read and keeps a stack of open groups, so that a textbook's
//! pattern may nest without limit.

use crate::model::{Automaton, Builder, Label, Names, StateId, StateSet};
use crate::util::{Csr, Error, HashMap, Result, excerpt};

/// The most states and transitions that a pattern may unfold to.
pub const MAX_REGEX_SIZE: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Read(Label),
    /// A label that stands for a place in the word, and for no symbol of it.
    Mark(Label),
    /// `^` and `$`.
    AtStart,
    AtEnd,
}

pub(super) const FREE: Step = Step::Read(Label::EPSILON);

/// A part of the pattern. No transition of its own enters `start` or leaves `end`, and its states
/// and transitions are all those from its first on.
#[derive(Clone, Copy)]
struct Fragment {
    start: StateId,
    end: StateId,
    first_state: usize,
    first_transition: usize,
}

/// An open bracket, or the whole pattern.
struct Group {
    whole: Fragment,
    /// Where the current alternative has got to, without `last`.
    position: StateId,
    /// The latest item, which a quantifier may still apply to.
    last: Option<Fragment>,
}

/// The states of a finished pattern, of which 0 is the initial one.
pub(super) struct States {
    pub count: usize,
    pub finals: StateSet,
}

pub(super) struct Construction {
    transitions: Vec<(StateId, Step, StateId)>,
    /// Each state, or another that it has been merged into.
    merged: Vec<StateId>,
    group: Group,
    outer: Vec<Group>,
}

impl Construction {
    pub fn new() -> Self {
        let whole =
            Fragment { start: StateId(0), end: StateId(1), first_state: 0, first_transition: 0 };
        Self {
            transitions: Vec::new(),
            merged: vec![whole.start, whole.end],
            group: Group { whole, position: whole.start, last: None },
            outer: Vec::new(),
        }
    }

    fn state(&mut self) -> StateId {
        let state = StateId::at(self.merged.len());
        self.merged.push(state);
        state
    }

    fn fragment(&mut self) -> Fragment {
        let (first_state, first_transition) = (self.merged.len(), self.transitions.len());
        Fragment { start: self.state(), end: self.state(), first_state, first_transition }
    }

    /// Joins the latest item to its alternative.
    fn settle(&mut self) {
        if let Some(item) = self.group.last.take() {
            self.merged[item.start.index()] = self.group.position;
            self.group.position = item.end;
        }
    }

    /// An item of one step, or with `None` one that matches nothing.
    pub fn item(&mut self, step: Option<Step>) {
        self.settle();
        let item = self.fragment();
        self.transitions.extend(step.map(|step| (item.start, step, item.end)));
        self.group.last = Some(item);
    }

    pub fn has_item(&self) -> bool {
        self.group.last.is_some()
    }

    pub fn alternative(&mut self) {
        self.settle();
        let Group { whole, position, .. } = self.group;
        if position == whole.start {
            self.transitions.push((whole.start, FREE, whole.end));
        } else {
            self.merged[position.index()] = whole.end;
        }
        self.group.position = whole.start;
    }

    pub fn open(&mut self) {
        self.settle();
        let whole = self.fragment();
        let group = Group { whole, position: whole.start, last: None };
        self.outer.push(std::mem::replace(&mut self.group, group));
    }

    pub fn close(&mut self) {
        let Some(around) = self.outer.pop() else { return };
        self.alternative();
        let inner = std::mem::replace(&mut self.group, around);
        self.group.last = Some(inner.whole);
    }

    /// Repeats the latest item from `least` to `most` times.
    pub fn repeat(&mut self, least: usize, most: Option<usize>) -> Result<()> {
        let Some(item) = self.group.last else { return Ok(()) };
        let states = item.first_state..self.merged.len();
        let transitions = item.first_transition..self.transitions.len();
        let copies = most.unwrap_or(least.max(1));
        let growth = (states.len() + transitions.len()).saturating_mul(copies.saturating_sub(1));
        if growth > MAX_REGEX_SIZE.saturating_sub(states.end + transitions.end) {
            return Err(too_large());
        }
        let mut ends = vec![(item.start, item.end)];
        for _ in 1..copies {
            let offset = (self.merged.len() - states.start) as u32;
            let moved = |state: StateId| StateId(state.0 + offset);
            for state in states.clone() {
                self.merged.push(moved(self.merged[state]));
            }
            for index in transitions.clone() {
                let (source, step, target) = self.transitions[index];
                self.transitions.push((moved(source), step, moved(target)));
            }
            ends.push((moved(item.start), moved(item.end)));
        }
        let Fragment { start: entry, end: exit, .. } = self.fragment();
        let mut position = entry;
        for (count, (start, end)) in ends.into_iter().enumerate().take(copies) {
            if most.is_none() && count + 1 == copies {
                self.transitions.extend([(position, FREE, start), (end, FREE, start)]);
            } else {
                self.merged[start.index()] = position;
            }
            if count >= least {
                self.transitions.push((position, FREE, exit));
            }
            position = end;
        }
        self.transitions.push((position, FREE, exit));
        self.group.last = Some(Fragment { start: entry, end: exit, ..item });
        Ok(())
    }

    /// The state that `state` has been merged into.
    fn root(&mut self, mut state: StateId) -> StateId {
        while self.merged[state.index()] != state {
            self.merged[state.index()] = self.merged[self.merged[state.index()].index()];
            state = self.merged[state.index()];
        }
        state
    }

    /// The automaton, whose labels come from `builder`.
    pub fn build(self, mut builder: Builder) -> Result<Automaton> {
        let states = self.finish(&mut |from, label, to| builder.transition(from, label, to));
        states.finals.iter().for_each(|state| builder.set_final(state));
        builder.set_initial(StateId(0));
        builder.loosen_digits();
        builder.build(states.count, Names::default())
    }

    /// Gives each transition to `add`, in the order of their sources.
    pub fn finish(mut self, add: &mut dyn FnMut(StateId, Label, StateId)) -> States {
        self.alternative();
        for index in 0..self.transitions.len() {
            let (source, step, target) = self.transitions[index];
            self.transitions[index] = (self.root(source), step, self.root(target));
        }
        self.unfold(add)
    }

    /// Numbers the states as they are reached, each with what the anchors need to know of the
    /// path to it: whether it has read nothing yet, and whether it has passed a `$`.
    fn unfold(self, add: &mut dyn FnMut(StateId, Label, StateId)) -> States {
        let leaving = Csr::grouped(self.merged.len(), || {
            self.transitions.iter().enumerate().map(|(index, one)| (one.0.index(), index))
        });
        let has_start_anchor = self.transitions.iter().any(|one| one.1 == Step::AtStart);
        let mut reached = vec![(StateId(0), has_start_anchor, false)];
        let mut numbers = HashMap::from_iter([(reached[0], StateId(0))]);
        let (mut source, mut finals) = (StateId(0), StateSet::default());
        while let Some(&(state, at_start, at_end)) = reached.get(source.index()) {
            for &index in &leaving[state.index()] {
                let (_, step, target) = self.transitions[index];
                let (label, next) = match step {
                    FREE => (Label::EPSILON, (target, at_start, at_end)),
                    Step::Mark(label) => (label, (target, at_start, at_end)),
                    Step::AtStart if at_start => (Label::EPSILON, (target, at_start, at_end)),
                    Step::AtEnd => (Label::EPSILON, (target, at_start, true)),
                    Step::Read(label) if !at_end => (label, (target, false, false)),
                    Step::AtStart | Step::Read(_) => continue,
                };
                let target = *numbers.entry(next).or_insert_with(|| {
                    reached.push(next);
                    StateId::at(reached.len() - 1)
                });
                add(source, label, target);
            }
            if state == StateId(1) {
                finals.insert(source);
            }
            source.0 += 1;
        }
        States { count: reached.len(), finals }
    }
}

pub(super) fn too_large() -> Error {
    Error::Limit(format!(
        "a regular expression may unfold to at most {MAX_REGEX_SIZE} states and transitions"
    ))
}

/// The text of an error or a warning. `column` counts characters from 1.
pub(super) fn remark(pattern: &str, column: usize, text: &str) -> String {
    let shown = excerpt(pattern);
    format!("in the regular expression {shown}, at character {column}: {text}")
}
