//! Operations that rebuild an automaton from its parts.

use std::rc::Rc;

use super::subsets::determinize;
use super::union::Union;
use crate::model::{Automaton, ClassId, Edge, Graph, Names, StateId, merge_alike};
use crate::util::{Csr, Progress, Result};

fn epsilon_to(target: StateId) -> Edge {
    Edge::new(ClassId::EPSILON, target)
}

impl Graph {
    /// The same states, with an ε-edge from each final one to `target`.
    fn with_finals_leading_to(&self, target: StateId) -> Result<Self> {
        let mut graph = self.with_rows(Csr::default());
        for state in self.states() {
            let exit = self.is_final(state).then_some(epsilon_to(target));
            graph.add_state(self.edges(state).iter().copied().chain(exit))?;
        }
        Ok(graph)
    }

    /// With a sink for the missing edges, which is also the initial state if there is none.
    fn completed(&self, progress: &Progress) -> Result<Self> {
        let sink = StateId::after(self.state_count())?;
        let to_sink = |classes: std::ops::Range<usize>| {
            classes.map(move |class| Edge::new(ClassId::at(class), sink))
        };
        let mut rows = Csr::default();
        for state in self.states() {
            let mut next = 0;
            for &edge in self.edges(state) {
                let class = edge.class.index().min(self.class_count);
                rows.extend(to_sink(next..class));
                rows.push(edge);
                next = class + 1;
            }
            rows.extend(to_sink(next..self.class_count));
            rows.close()?;
            progress.tick(self.class_count, rows.len())?;
        }
        let mut graph = self.with_rows(rows);
        graph.add_state(to_sink(0..self.class_count))?;
        if graph.initial.is_empty() {
            graph.initial.push(sink);
        }
        Ok(graph)
    }
}

impl Automaton {
    /// `graph` has this automaton's states, and then a few that need fresh names.
    fn grown_to(&self, graph: Graph) -> Self {
        self.with(graph, self.names.extended(self.state_count()))
    }

    /// Both automata over the union of their alphabets.
    pub(crate) fn aligned_with(&self, other: &Self) -> Result<[Self; 2]> {
        if Rc::ptr_eq(&self.alphabet, &other.alphabet) {
            return Ok([self.clone(), other.clone()]);
        }
        let [left, right] = &self.in_one_encoding(other)?;
        let joint = left.alphabet.join(&right.alphabet);
        let alphabet = Rc::new(joint.alphabet);
        let over_joint = |side: &Self, parts| -> Result<Self> {
            let graph = side.graph.split_if_needed(parts, alphabet.class_count())?;
            Ok(Self { graph, alphabet: alphabet.clone(), names: side.names.clone() })
        };
        Ok([over_joint(left, &joint.left)?, over_joint(right, &joint.right)?])
    }

    /// The same automaton, with the symbols of `more` in its alphabet.
    pub fn with_symbols_of(&self, more: &Self) -> Result<Self> {
        self.aligned_with(more).map(|[own, _]| own)
    }

    /// The same transitions among `count` states, which are no fewer, with other initial and final ones.
    pub fn with_states(
        &self,
        count: usize,
        mut initial: Vec<StateId>,
        finals: impl Iterator<Item = StateId>,
        names: Names,
    ) -> Result<Self> {
        initial.sort_unstable();
        let mut graph = Graph { initial, finals: finals.collect(), ..Graph::clone(&self.graph) };
        (self.state_count()..count).try_for_each(|_| graph.add_state([]).map(drop))?;
        let alphabet = Rc::new(self.alphabet.with_classes(&merge_alike(&mut graph)?));
        Ok(Self { graph: Rc::new(graph), alphabet, names })
    }

    /// The reachable non-empty ε-closed subsets.
    pub fn determinize(&self, progress: &Progress) -> Result<Self> {
        let (graph, subsets) = determinize(&self.graph, progress)?;
        Ok(self.with(graph, self.names.subsets(subsets)))
    }

    /// Adds a sink if an edge or the initial state is missing.
    pub fn complete(&self, progress: &Progress) -> Result<Self> {
        if self.graph.is_complete() && !self.graph.initial.is_empty() {
            return Ok(self.clone());
        }
        let names = self.names.with_sink(self.state_count());
        Ok(self.with(self.graph.completed(progress)?, names))
    }

    /// A complete DFA for the words over the alphabet that this automaton rejects.
    pub fn complement(&self, progress: &Progress) -> Result<Self> {
        Ok(self.as_dfa(progress)?.complete(progress)?.with_finals_swapped())
    }

    /// The same, except that no edge leads to the sink or leaves it. It is the last state.
    pub(crate) fn complement_without_sink_edges(&self, progress: &Progress) -> Result<Self> {
        let mut dfa = self.as_dfa(progress)?;
        dfa.names = dfa.names.with_sink(dfa.state_count());
        let graph = Rc::make_mut(&mut dfa.graph);
        let sink = graph.add_state([])?;
        if graph.initial.is_empty() {
            graph.initial.push(sink);
        }
        Ok(dfa.with_finals_swapped())
    }

    fn as_dfa(&self, progress: &Progress) -> Result<Self> {
        if self.graph.is_deterministic() { Ok(self.clone()) } else { self.determinize(progress) }
    }

    fn with_finals_swapped(mut self) -> Self {
        let graph = Rc::make_mut(&mut self.graph);
        graph.finals = graph.states().filter(|&state| !graph.is_final(state)).collect();
        self
    }

    /// The useful states. An empty language keeps one initial state, with no edge.
    pub fn trim(&self) -> Result<Self> {
        let useful = self.graph.useful_states();
        if useful.is_empty() {
            let kept = self.graph.initial.first();
            let names = kept.map(|&state| self.names.picked(vec![state])).unwrap_or_default();
            return Ok(self.with(Graph::for_no_word(self.graph.class_count)?, names));
        }
        if useful.len() == self.state_count() {
            return Ok(self.clone());
        }
        Ok(self.with(self.graph.restricted(&useful)?, self.names.picked(useful)))
    }

    pub fn remove_epsilon(&self, progress: &Progress) -> Result<Self> {
        if !self.graph.has_epsilon() {
            return Ok(self.clone());
        }
        Ok(self.with(self.graph.without_epsilon(progress)?, self.names.clone()))
    }

    /// The same states with every edge turned round: the final states become the initial ones.
    pub fn reverse(&self) -> Self {
        self.with(self.graph.reversed(), self.names.clone())
    }

    /// Unless there is exactly one, a new initial state takes over the edges of the old ones.
    pub fn with_one_initial_state(&self) -> Result<Self> {
        let old = &self.graph;
        if old.initial.len() == 1 {
            return Ok(self.clone());
        }
        let mut graph = Graph::clone(old);
        graph.initial = vec![graph.add_state_like(&old.initial)?];
        Ok(self.grown_to(graph))
    }

    /// With a new initial state that no edge enters, and a new final state that none leaves.
    pub fn normalize(&self) -> Result<Self> {
        let end = StateId::after(self.state_count() + 1)?;
        let mut graph = self.graph.with_finals_leading_to(end)?;
        graph.initial = vec![graph.add_state(self.graph.initial.iter().copied().map(epsilon_to))?];
        graph.finals = [graph.add_state([])?].into_iter().collect();
        Ok(self.grown_to(graph))
    }

    pub fn star(&self) -> Result<Self> {
        let hub = StateId::after(self.state_count())?;
        let mut graph = self.graph.with_finals_leading_to(hub)?;
        graph.initial = vec![graph.add_state(self.graph.initial.iter().copied().map(epsilon_to))?];
        graph.finals = [hub].into_iter().collect();
        Ok(self.grown_to(graph))
    }

    /// Its states are numbers, since the operands' names may collide.
    pub fn concat(&self, other: &Self) -> Result<Self> {
        let [left, right] = self.aligned_with(other)?;
        let joint = StateId::after(left.state_count() + right.state_count())?;
        let entry = match right.graph.initial[..] {
            [only] => StateId::at(left.state_count() + only.index()),
            _ => joint,
        };
        let mut graph = left.graph.with_finals_leading_to(entry)?;
        let moved = graph.append(&right.graph)?;
        if entry == joint {
            graph.add_state(right.graph.initial.iter().map(|&state| epsilon_to(moved(state))))?;
        }
        graph.finals = right.graph.final_states().map(moved).collect();
        Ok(left.with(graph, Names::default()))
    }

    /// Its states are numbers, and one is initial.
    pub fn union(&self, other: &Self) -> Result<Self> {
        Union::of(self).with(&Union::of(other))?.whole()
    }
}
