//! One automaton of a combination, determinized as far as a search or a word leads.

use super::formula::{Atom, NEVER};
use crate::algorithms::subsets::Subsets;
use crate::model::{ClassId, Edge, Graph, StateId};
use crate::util::{Csr, Result};

/// The subset that has no number.
pub(super) const EMPTY: StateId = StateId(u32::MAX);

/// What is known of a graph before any search, for one direction.
pub(super) struct Chart<'a> {
    pub graph: &'a Graph,
    pub parts: &'a Csr<ClassId>,
    pub is_positive: bool,
    own_classes: Vec<Option<ClassId>>,
    /// For each state, about how many symbols it takes to satisfy the atom from there.
    distances: Vec<u32>,
}

impl<'a> Chart<'a> {
    /// `reversed` is the atom's graph, reversed.
    pub fn new(atom: &'a Atom, reversed: &'a Graph, is_forward: bool, class_count: usize) -> Self {
        let Atom { ref graph, ref parts, is_positive } = *atom;
        let [graph, opposite] = if is_forward { [graph, reversed] } else { [reversed, graph] };
        let own_classes = atom.own_classes(class_count);
        let reads_all = own_classes.iter().all(Option::is_some);
        let loops_on_all = |state| {
            let loops =
                graph.edges(state).iter().filter(|it| it.target == state && !it.is_epsilon());
            reads_all && loops.count() == graph.class_count
        };
        let to_rejection = |state| match graph.is_final(state) {
            true if loops_on_all(state) => NEVER,
            is_final => u32::from(is_final),
        };
        let distances = match is_positive {
            true => opposite.distances_from_initial(),
            false => graph.states().map(to_rejection).collect(),
        };
        Self { graph, parts, is_positive, own_classes, distances }
    }

    fn distance(&self, members: &[StateId]) -> u32 {
        let distances = members.iter().map(|state| self.distances[state.index()]);
        if self.is_positive {
            distances.min().unwrap_or(NEVER)
        } else {
            distances.max().unwrap_or(0)
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Facts {
    /// A word that has all the bits of a smaller subset's.
    folded: u64,
    pub size: u32,
    pub distance: u32,
    row: Option<u32>,
}

pub(super) struct Operand<'a> {
    pub chart: &'a Chart<'a>,
    subsets: Subsets,
    facts: Vec<Facts>,
    rows: Csr<Edge>,
    members: Vec<StateId>,
}

impl<'a> Operand<'a> {
    pub fn new(chart: &'a Chart<'a>) -> Result<Self> {
        let (facts, rows, members) = Default::default();
        let mut operand = Self { chart, subsets: Subsets::new(chart.graph)?, facts, rows, members };
        operand.learn_new_subsets();
        Ok(operand)
    }

    pub fn initial(&self) -> StateId {
        if self.chart.graph.initial.is_empty() { EMPTY } else { StateId(0) }
    }

    #[inline]
    pub fn facts(&self, subset: StateId) -> Facts {
        let empty = || Facts { folded: 0, size: 0, distance: self.chart.distance(&[]), row: None };
        self.facts.get(subset.index()).copied().unwrap_or_else(empty)
    }

    fn learn_new_subsets(&mut self) {
        for subset in (self.facts.len()..self.subsets.table().len()).map(StateId::at) {
            let (size, folded) = self.subsets.table().outline(subset);
            self.subsets.table().list_members(subset, &mut self.members);
            let distance = self.chart.distance(&self.members);
            self.facts.push(Facts { folded, size, distance, row: None });
            self.subsets.work += 16 + self.members.len();
        }
    }

    /// Makes the subset's edges, and returns the steps taken.
    pub fn expand(&mut self, subset: StateId) -> Result<usize> {
        let before = self.subsets.work;
        if subset != EMPTY && self.facts[subset.index()].row.is_none() {
            self.facts[subset.index()].row = Some(self.rows.len() as u32);
            self.subsets.expand(&[subset], &mut self.rows)?;
            self.learn_new_subsets();
        }
        Ok(self.subsets.work - before)
    }

    /// Those of an expanded subset, on the graph's own classes.
    #[inline]
    pub fn edges(&self, subset: StateId) -> &[Edge] {
        let row = self.facts.get(subset.index()).and_then(|facts| facts.row);
        row.map_or(&[], |row| &self.rows[row as usize])
    }

    /// Where an expanded subset goes on a class of the combination.
    #[inline]
    pub fn successor(&self, subset: StateId, class: ClassId) -> StateId {
        let edges = self.edges(subset);
        let place = |own| edges.binary_search_by_key(&own, |edge| edge.class).ok();
        self.chart.own_classes[class.index()].and_then(place).map_or(EMPTY, |at| edges[at].target)
    }

    /// A subset for each member of this one.
    pub fn singletons(&mut self, subset: StateId) -> Result<Vec<StateId>> {
        self.subsets.table().list_members(subset, &mut self.members);
        let singletons = self.members.iter().map(|&state| self.subsets.number_of(&[state]));
        let singletons = singletons.collect();
        self.learn_new_subsets();
        singletons
    }

    /// Whether every word that satisfies the atom from `worse` does so from `better`, as far as
    /// their members show.
    #[inline]
    pub fn is_as_good(&self, better: StateId, worse: StateId) -> bool {
        let (small, large) = if self.chart.is_positive { (worse, better) } else { (better, worse) };
        let (ours, theirs) = (self.facts(small), self.facts(large));
        small == large
            || small == EMPTY
            || ours.size < theirs.size
                && ours.folded & !theirs.folded == 0
                && self.subsets.table().is_subset(small, large)
    }
}
