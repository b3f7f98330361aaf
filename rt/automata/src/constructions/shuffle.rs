//! The interleavings of two languages' words.

use super::size::check_size;
use crate::model::{Automaton, Edge, Graph, StateId};
use crate::util::{Progress, Result};

impl Automaton {
    /// Its states are all pairs of useful states, and each edge moves one side.
    pub fn shuffle(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let [left, right] = self.trim()?.aligned_with(&other.trim()?)?;
        let (ours, theirs) = (left.graph(), right.graph());
        let edges_beside = |a: &Graph, b: &Graph| a.edge_count().saturating_mul(b.state_count());
        check_size(
            ours.state_count().saturating_mul(theirs.state_count()),
            edges_beside(ours, theirs).saturating_add(edges_beside(theirs, ours)),
        )?;

        let pair =
            |p: StateId, q: StateId| StateId::at(p.index() * theirs.state_count() + q.index());
        let mut graph = Graph { class_count: ours.class_count, ..Graph::default() };
        let mut pairs = Vec::new();
        for p in ours.states() {
            for q in theirs.states() {
                let first = ours.edges(p).iter().map(|it| Edge::new(it.class, pair(it.target, q)));
                let second =
                    theirs.edges(q).iter().map(|it| Edge::new(it.class, pair(p, it.target)));
                let state = graph.add_state(first.chain(second))?;
                if ours.is_final(p) && theirs.is_final(q) {
                    graph.finals.insert(state);
                }
                pairs.push([p, q]);
                progress.tick(4 + 4 * graph.edges(state).len(), pairs.len())?;
            }
        }
        for &p in &ours.initial {
            graph.initial.extend(theirs.initial.iter().map(|&q| pair(p, q)));
        }
        Ok(left.with(graph, left.names.pairs(&right.names, pairs)))
    }
}
