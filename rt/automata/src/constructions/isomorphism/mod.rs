//! Whether two automata are the same but for the names of their states.
//!
//! Refinement alone decides it for reachable DFAs and for most NFAs. Where it leaves a choice, the
//! search pairs two states and refines again. The states that are still open fall into connected
//! components, and any match of a whole component is as good as another, so it is never revised.

mod cells;

use self::cells::{Cells, Checkpoint};
use crate::model::{Automaton, Graph, StateId, StateSet};
use crate::util::{Progress, Result};

impl Automaton {
    /// Symbols that no transition reads do not count.
    pub fn is_isomorphic_to(&self, other: &Self, progress: &Progress) -> Result<bool> {
        if self.state_count() != other.state_count() {
            return Ok(false);
        }
        let joint = self.alphabet.join(&other.alphabet);
        let left = self.graph.split_if_needed(&joint.left, joint.alphabet.class_count())?;
        let right = other.graph.split_if_needed(&joint.right, joint.alphabet.class_count())?;
        let finals = |graph: &Graph| graph.final_states().collect::<Vec<_>>();
        let mut cells = Cells::new([&left, &right]);
        Ok(cells.set_apart([&left.initial, &right.initial])
            && cells.set_apart([&finals(&left), &finals(&right)])
            && cells.refine(progress)?
            && Search::new(cells, &left).run(progress)?)
    }
}

/// States of the first graph that must all be matched.
struct Scope {
    states: Vec<StateId>,
    /// So many at the start are.
    matched: usize,
}

impl Scope {
    fn next_open(&mut self, cells: &Cells) -> Option<StateId> {
        self.matched += self.states[self.matched..].iter().position(|&it| cells.is_open(it))?;
        Some(self.states[self.matched])
    }
}

/// The attempts to match one component, by trying each candidate for one of its states.
struct Choice {
    component: Scope,
    pivot: StateId,
    before: Checkpoint,
    tried: Tried,
}

/// The first candidate usually fits, so the others are listed only once it has failed.
enum Tried {
    Nothing,
    Only(StateId),
    AllBut(Vec<StateId>),
}

impl Choice {
    /// Undoes the last attempt.
    fn next_candidate(&mut self, cells: &mut Cells) -> Option<StateId> {
        cells.restore(self.before);
        self.component.matched = 0;
        let candidates = cells.candidates(self.pivot);
        match self.tried {
            Tried::Nothing => {
                self.tried = Tried::Only(candidates[0]);
                Some(candidates[0])
            }
            Tried::Only(first) => {
                let mut rest: Vec<_> =
                    candidates.iter().copied().filter(|&it| it != first).collect();
                let next = rest.pop();
                self.tried = Tried::AllBut(rest);
                next
            }
            Tried::AllBut(ref mut rest) => rest.pop(),
        }
    }
}

struct Search<'a> {
    cells: Cells<'a>,
    whole: Scope,
    /// Each is about a part of the component before it.
    choices: Vec<Choice>,
    /// Empty between uses.
    seen: StateSet,
}

impl<'a> Search<'a> {
    fn new(cells: Cells<'a>, first: &Graph) -> Self {
        let whole = Scope { states: first.states().collect(), matched: 0 };
        Self { cells, whole, choices: Vec::new(), seen: StateSet::default() }
    }

    fn run(mut self, progress: &Progress) -> Result<bool> {
        loop {
            let scope = self.choices.last_mut().map_or(&mut self.whole, |it| &mut it.component);
            if let Some(open) = scope.next_open(&self.cells) {
                let states = self.open_component(open, progress)?;
                // A state from the middle tends to leave two halves, which keeps the search shallow.
                let (pivot, before) = (states[states.len() / 2], self.cells.checkpoint());
                let component = Scope { states, matched: 0 };
                self.choices.push(Choice { component, pivot, before, tried: Tried::Nothing });
                if !self.pair_next(progress)? {
                    return Ok(false);
                }
            } else if self.choices.pop().is_none() {
                return Ok(true);
            }
        }
    }

    /// Goes on to the next pairing that survives refinement, in an outer choice if need be.
    fn pair_next(&mut self, progress: &Progress) -> Result<bool> {
        while let Some(choice) = self.choices.last_mut() {
            let Some(candidate) = choice.next_candidate(&mut self.cells) else {
                self.choices.pop();
                continue;
            };
            if self.cells.set_apart([&[choice.pivot], &[candidate]])
                && self.cells.refine(progress)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The open states that are connected with `start` through open ones, nearest first.
    fn open_component(&mut self, start: StateId, progress: &Progress) -> Result<Vec<StateId>> {
        let (mut states, mut done) = (vec![start], 0);
        self.seen.insert(start);
        while let Some(&state) = states.get(done) {
            let mut steps = 0;
            let neighbours = self.cells.neighbours(state).inspect(|_| steps += 2);
            states.extend(neighbours.filter(|&it| self.cells.is_open(it) && self.seen.insert(it)));
            done += 1;
            progress.tick(steps, self.whole.matched)?;
        }
        states.iter().for_each(|&state| self.seen.remove(state));
        Ok(states)
    }
}
