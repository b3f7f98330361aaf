//! Operations that rebuild an automaton from its parts.

use std::rc::Rc;

use crate::classes::merge_alike;
use crate::lists::Lists;
use crate::subsets::determinize;
use crate::{Automaton, ClassId, Edge, Graph, Names, Result, StateId, Union, Watch};

fn epsilon_to(target: StateId) -> Edge {
    Edge::new(ClassId::EPSILON, target)
}

impl Graph {
    /// Adds a state whose edges are `edges`, in any order.
    pub(crate) fn add_state(&mut self, edges: impl IntoIterator<Item = Edge>) -> Result<StateId> {
        let state = StateId::after(self.state_count())?;
        self.rows.extend(edges);
        self.rows.close_sorted().map(|()| state)
    }

    /// Adds a state that has the edges of all of `states`, and is final if one of them is.
    pub(crate) fn add_state_like(&mut self, states: &[StateId]) -> Result<StateId> {
        let edges: Vec<Edge> =
            states.iter().flat_map(|&state| self.edges(state)).copied().collect();
        let new = self.add_state(edges)?;
        if states.iter().any(|&state| self.is_final(state)) {
            self.finals.insert(new);
        }
        Ok(new)
    }

    /// The same states, with an ε-edge from each final one to `target`.
    fn with_finals_leading_to(&self, target: StateId) -> Result<Self> {
        let mut graph = self.with_rows(Lists::default());
        for state in self.states() {
            let exit = self.is_final(state).then_some(epsilon_to(target));
            graph.add_state(self.edges(state).iter().copied().chain(exit))?;
        }
        Ok(graph)
    }

    /// Adds the states and edges of `other`, and returns the new number of each of its states.
    pub(crate) fn append(&mut self, other: &Self) -> Result<impl Fn(StateId) -> StateId + use<>> {
        StateId::after(self.state_count() + other.state_count())?;
        let offset = self.state_count() as u32;
        let moved = move |state: StateId| StateId(state.0 + offset);
        for row in other.rows.iter() {
            self.add_state(row.iter().map(|edge| Edge::new(edge.class, moved(edge.target))))?;
        }
        Ok(moved)
    }

    /// With a sink for the missing edges, which is also the initial state if there is none.
    fn completed(&self, watch: &Watch) -> Result<Self> {
        let sink = StateId::after(self.state_count())?;
        let to_sink = |classes: std::ops::Range<usize>| {
            classes.map(move |class| Edge::new(ClassId::at(class), sink))
        };
        let mut rows = Lists::default();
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
            watch.tick(self.class_count, rows.len());
        }
        let mut graph = self.with_rows(rows);
        graph.add_state(to_sink(0..self.class_count))?;
        if graph.initial.is_empty() {
            graph.initial.push(sink);
        }
        Ok(graph)
    }

    pub(crate) fn split_if_needed(
        self: &Rc<Self>,
        parts: &Lists<ClassId>,
        count: usize,
    ) -> Result<Rc<Self>> {
        let unchanged = |(class, parts): (usize, &[ClassId])| parts == [ClassId::at(class)];
        if count == self.class_count && parts.iter().enumerate().all(unchanged) {
            return Ok(self.clone());
        }
        self.split_classes(parts, count).map(Rc::new)
    }
}

impl Automaton {
    pub(crate) fn with(&self, graph: Graph, names: Names) -> Self {
        Self { graph: Rc::new(graph), alphabet: self.alphabet.clone(), names }
    }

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
    pub fn determinize(&self, watch: &Watch) -> Result<Self> {
        let (graph, subsets) = determinize(&self.graph, watch)?;
        Ok(self.with(graph, self.names.subsets(subsets)))
    }

    /// Adds a sink if an edge or the initial state is missing.
    pub fn complete(&self, watch: &Watch) -> Result<Self> {
        if self.graph.is_complete() && !self.graph.initial.is_empty() {
            return Ok(self.clone());
        }
        let names = self.names.with_sink(self.state_count());
        Ok(self.with(self.graph.completed(watch)?, names))
    }

    /// A complete DFA for the words over the alphabet that this automaton rejects.
    pub fn complement(&self, watch: &Watch) -> Result<Self> {
        Ok(self.as_dfa(watch)?.complete(watch)?.with_finals_swapped())
    }

    /// The same, except that no edge leads to the sink or leaves it. It is the last state.
    pub(crate) fn complement_without_sink_edges(&self, watch: &Watch) -> Result<Self> {
        let mut dfa = self.as_dfa(watch)?;
        dfa.names = dfa.names.with_sink(dfa.state_count());
        let graph = Rc::make_mut(&mut dfa.graph);
        let sink = graph.add_state([])?;
        if graph.initial.is_empty() {
            graph.initial.push(sink);
        }
        Ok(dfa.with_finals_swapped())
    }

    fn as_dfa(&self, watch: &Watch) -> Result<Self> {
        if self.graph.is_deterministic() { Ok(self.clone()) } else { self.determinize(watch) }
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

    pub fn remove_epsilon(&self, watch: &Watch) -> Result<Self> {
        if !self.graph.has_epsilon() {
            return Ok(self.clone());
        }
        Ok(self.with(self.graph.without_epsilon(watch)?, self.names.clone()))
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

impl Graph {
    /// One initial state, and nothing else.
    pub(crate) fn for_no_word(class_count: usize) -> Result<Self> {
        let mut graph = Self { class_count, ..Self::default() };
        graph.initial = vec![graph.add_state([])?];
        Ok(graph)
    }

    /// One state that accepts everything.
    pub(crate) fn for_all_words(class_count: usize) -> Result<Self> {
        let mut graph = Self { class_count, ..Self::default() };
        let loops = (0..class_count).map(|class| Edge::new(ClassId::at(class), StateId(0)));
        graph.initial = vec![graph.add_state(loops)?];
        graph.finals.insert(StateId(0));
        Ok(graph)
    }
}
