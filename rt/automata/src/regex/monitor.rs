//! Taking one condition, such as a lookaround, out of a pattern's graph.
//!
//! A condition is a language of words with one mark in them: it holds at the mark. Its DFA, the
//! monitor, runs beside the pattern. Wherever the pattern tests the condition, a copy of that run
//! reads the mark and goes on as a promise, which the rest of the word must keep.

use super::construction::{MAX_REGEX_SIZE, too_large};
use crate::model::{ClassId, Edge, Graph, StateId};
use crate::util::{HashMap, Progress, Result};

/// What the classes of a pattern's graphs stand for.
pub(super) struct Classes {
    /// Those that a word can have, in order. The other classes on edges read nothing.
    pub letters: Vec<ClassId>,
    /// The mark that monitors read.
    pub here: ClassId,
}

impl Classes {
    pub fn is_letter(&self, class: ClassId) -> bool {
        self.letters.binary_search(&class).is_ok()
    }
}

pub(super) struct Monitor<'a> {
    classes: &'a Classes,
    dfa: &'a Graph,
    /// The state that accepts whatever follows.
    certain: Option<StateId>,
    is_negated: bool,
}

/// A state of the result.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    state: StateId,
    /// The monitor's state with no mark read, while it has one and a test lies ahead.
    unmarked: Option<StateId>,
    /// Sorted and distinct.
    promises: Vec<StateId>,
}

impl<'a> Monitor<'a> {
    /// `dfa` is minimal. With `is_negated`, the condition holds where it rejects.
    pub fn new(dfa: &'a Graph, is_negated: bool, classes: &'a Classes) -> Self {
        let is_certain = |&state: &StateId| {
            let edges = dfa.edges(state);
            edges.len() == classes.letters.len() && edges.iter().all(|edge| edge.target == state)
        };
        Self { classes, dfa, certain: dfa.final_states().find(is_certain), is_negated }
    }

    /// The graph in which the edges on `test` are ε-edges that can be taken only where it holds.
    pub fn enforce(&self, graph: &Graph, test: ClassId, progress: &Progress) -> Result<Graph> {
        let testers = graph.states().filter(|&state| !graph.edges_on(state, test).is_empty());
        let may_test = Graph { finals: testers.collect(), ..graph.clone() }.productive();
        let mut result = Graph { class_count: graph.class_count, ..Graph::default() };
        let (mut reached, mut numbers) = (Vec::new(), HashMap::default());
        let mut number = |mut situation: Situation, reached: &mut Vec<Situation>| {
            situation.unmarked.take_if(|_| !may_test[situation.state.index()]);
            *numbers.entry(situation).or_insert_with_key(|situation| {
                reached.push(situation.clone());
                StateId::at(reached.len() - 1)
            })
        };
        let unmarked = self.dfa.initial.first().copied();
        for &state in &graph.initial {
            let start = Situation { state, unmarked, promises: Vec::new() };
            result.initial.push(number(start, &mut reached));
        }
        let mut row = Vec::new();
        while let Some(now) = reached.get(result.state_count()).cloned() {
            for run in graph.runs(now.state) {
                let (class, next) = match run[0].class {
                    class if class == test => (ClassId::EPSILON, self.after_test(&now)),
                    class if self.classes.is_letter(class) => (class, self.after(&now, class)),
                    class => (class, Some(now.clone())),
                };
                let Some(next) = next else { continue };
                for edge in run {
                    let next = Situation { state: edge.target, ..next.clone() };
                    row.push(Edge::new(class, number(next, &mut reached)));
                }
            }
            progress
                .tick(graph.edges(now.state).len() * (32 + now.promises.len()), reached.len())?;
            let state = result.add_state(row.drain(..))?;
            let is_kept = |&promise: &StateId| self.dfa.is_final(promise) != self.is_negated;
            if graph.is_final(now.state) && now.promises.iter().all(is_kept) {
                result.finals.insert(state);
            }
            if reached.len() + result.edge_count() > MAX_REGEX_SIZE {
                return Err(too_large());
            }
        }
        Ok(result)
    }

    fn step(&self, state: Option<StateId>, class: ClassId) -> Option<StateId> {
        Some(self.dfa.edges_on(state?, class).first()?.target)
    }

    fn after_test(&self, now: &Situation) -> Option<Situation> {
        let new = self.step(now.unmarked, self.classes.here);
        let promises = self.open_promises(now.promises.iter().copied().map(Some).chain([new]))?;
        Some(Situation { promises, ..*now })
    }

    fn after(&self, now: &Situation, letter: ClassId) -> Option<Situation> {
        let promises = now.promises.iter().map(|&promise| self.step(Some(promise), letter));
        let promises = self.open_promises(promises)?;
        Some(Situation { promises, unmarked: self.step(now.unmarked, letter), ..*now })
    }

    /// The runs whose verdict still depends on the word, or `None` if one has the wrong verdict.
    fn open_promises(&self, runs: impl Iterator<Item = Option<StateId>>) -> Option<Vec<StateId>> {
        let mut open = Vec::new();
        for run in runs {
            match run {
                Some(state) if run != self.certain => open.push(state),
                _ if run.is_some() == self.is_negated => return None,
                _ => {}
            }
        }
        open.sort_unstable();
        open.dedup();
        Some(open)
    }
}
