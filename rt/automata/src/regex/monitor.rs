//! Taking one condition, such as a lookaround, out of a pattern's graph.
//!
//! A condition is a language of words with one mark in them: it holds at the mark. Its DFA, the
//! monitor, runs beside the pattern. Wherever the pattern tests the condition, a copy of that run
//! reads the mark and goes on as a promise, which the rest of the word must keep.

use super::construction::{MAX_REGEX_SIZE, too_large};
use crate::model::{ClassId, Edge, Graph, StateId};
use crate::util::{HashMap, Progress, Result};

/// The most pairs of states that are visited to learn whether one promise makes another needless.
const LONGEST_COMPARISON: usize = 2048;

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
    /// For some pairs of states, whether the second is known to accept all that the first does.
    inclusions: HashMap<[StateId; 2], bool>,
    progress: &'a Progress<'a>,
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
    pub fn new(
        dfa: &'a Graph,
        is_negated: bool,
        classes: &'a Classes,
        progress: &'a Progress,
    ) -> Self {
        let is_certain = |&state: &StateId| {
            let edges = dfa.edges(state);
            edges.len() == classes.letters.len() && edges.iter().all(|edge| edge.target == state)
        };
        let certain = dfa.final_states().find(is_certain);
        Self { classes, dfa, certain, is_negated, inclusions: HashMap::default(), progress }
    }

    /// The graph in which the edges on `test` are ε-edges that can be taken only where it holds.
    pub fn enforce(mut self, graph: &Graph, test: ClassId) -> Result<Graph> {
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
                    class if class == test => (ClassId::EPSILON, self.after_test(&now)?),
                    class if self.classes.is_letter(class) => (class, self.after(&now, class)),
                    class => (class, Some(now.clone())),
                };
                let Some(next) = next else { continue };
                for edge in run {
                    let next = Situation { state: edge.target, ..next.clone() };
                    row.push(Edge::new(class, number(next, &mut reached)));
                }
            }
            let steps = graph.edges(now.state).len() * (32 + now.promises.len());
            self.progress.tick(steps, reached.len())?;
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

    /// Of two promises it keeps only the stronger, or `/(?:a(?!.{0,30}b)|.)*/` would need a state
    /// for each set of places.
    fn after_test(&mut self, now: &Situation) -> Result<Option<Situation>> {
        let run = self.step(now.unmarked, self.classes.here);
        let Some(mut promises) = self.open_promises([run].into_iter()) else { return Ok(None) };
        let Some(&new) = promises.first() else { return Ok(Some(now.clone())) };
        for &old in &now.promises {
            if self.implies(old, new)? {
                return Ok(Some(now.clone()));
            }
            if !self.implies(new, old)? {
                promises.push(old);
            }
        }
        promises.sort_unstable();
        Ok(Some(Situation { promises, ..*now }))
    }

    /// Whether to keep `strong` is sure to keep `weak`.
    fn implies(&mut self, strong: StateId, weak: StateId) -> Result<bool> {
        let start = if self.is_negated { [weak, strong] } else { [strong, weak] };
        if let Some(&known) = self.inclusions.get(&start) {
            return Ok(known);
        }
        let mut visited = HashMap::default();
        let is_included = self.is_included(start, &mut visited);
        self.progress
            .tick(16 * visited.len() * self.classes.letters.len(), self.inclusions.len())?;
        if is_included {
            self.inclusions.extend(visited.into_keys().map(|pair| (pair, true)));
        }
        self.inclusions.insert(start, is_included);
        Ok(is_included)
    }

    /// Whether the second state accepts all that the first does, as far as a short search shows.
    fn is_included(&self, start: [StateId; 2], visited: &mut HashMap<[StateId; 2], ()>) -> bool {
        let mut pending = vec![start];
        while let Some(pair @ [small, large]) = pending.pop() {
            let is_settled = small == large || self.inclusions.get(&pair) == Some(&true);
            if is_settled || visited.insert(pair, ()).is_some() {
                continue;
            }
            let accepts_more = self.dfa.is_final(small) && !self.dfa.is_final(large);
            if accepts_more || visited.len() > LONGEST_COMPARISON {
                return false;
            }
            for edge in self.dfa.edges(small) {
                let Some(target) = self.step(Some(large), edge.class) else { return false };
                pending.push([edge.target, target]);
            }
        }
        true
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
