//! The states and edges of an automaton, with no names and no symbols.

use std::cmp::Ordering;

use super::ids::{ClassId, StateId};
use super::state_set::StateSet;
use crate::util::{Csr, Result};

/// Ordered by class, then by target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Edge {
    pub target: StateId,
    pub class: ClassId,
}

impl Edge {
    #[inline]
    pub(crate) fn new(class: ClassId, target: StateId) -> Self {
        Self { target, class }
    }

    #[inline]
    pub(crate) fn key(self) -> u64 {
        u64::from(self.class.0) << 32 | u64::from(self.target.0)
    }

    #[inline]
    pub fn is_epsilon(self) -> bool {
        self.class == ClassId::EPSILON
    }
}

impl Ord for Edge {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Edge {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Each state's edges are sorted and distinct, and so are the initial states.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(crate) rows: Csr<Edge>,
    pub(crate) initial: Vec<StateId>,
    pub(crate) finals: StateSet,
    pub(crate) class_count: usize,
}

impl Graph {
    #[inline]
    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    pub fn edge_count(&self) -> usize {
        self.rows.items().len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    pub fn initial_states(&self) -> &[StateId] {
        &self.initial
    }

    pub fn final_states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.finals.iter()
    }

    pub fn final_count(&self) -> usize {
        self.finals.len()
    }

    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals.contains(state)
    }

    /// The edges that leave `state`, by class and then target; the ε-edges come last.
    #[inline]
    pub fn edges(&self, state: StateId) -> &[Edge] {
        &self.rows[state.index()]
    }

    #[inline]
    pub fn edges_on(&self, state: StateId, class: ClassId) -> &[Edge] {
        let edges = self.edges(state);
        let rest = &edges[edges.partition_point(|edge| edge.class < class)..];
        &rest[..rest.iter().take_while(|edge| edge.class == class).count()]
    }

    /// The edges that leave `state`, one slice for each class.
    #[inline]
    pub fn runs(&self, state: StateId) -> impl Iterator<Item = &[Edge]> {
        self.edges(state).chunk_by(|a, b| a.class == b.class)
    }

    pub(crate) fn all_edges(&self) -> impl Iterator<Item = (StateId, Edge)> + '_ {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(state, row)| row.iter().map(move |&edge| (StateId::at(state), edge)))
    }

    pub fn has_epsilon(&self) -> bool {
        self.rows.iter().any(|row| row.last().is_some_and(|edge| edge.is_epsilon()))
    }

    /// At most one initial state, no ε-edge, and at most one target for a state and a symbol.
    pub fn is_deterministic(&self) -> bool {
        self.initial.len() <= 1
            && self.rows.iter().all(|row| row.is_sorted_by(|a, b| a.class < b.class))
            && !self.has_epsilon()
    }

    /// Every state has an edge for every symbol.
    pub fn is_complete(&self) -> bool {
        let classes = |state| self.runs(state).filter(|run| !run[0].is_epsilon()).count();
        self.states().all(|state| classes(state) == self.class_count)
    }

    /// This graph's initial and final states, with other edges.
    pub(crate) fn with_rows(&self, rows: Csr<Edge>) -> Self {
        let (initial, finals) = (self.initial.clone(), self.finals.clone());
        Self { rows, initial, finals, class_count: self.class_count }
    }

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
