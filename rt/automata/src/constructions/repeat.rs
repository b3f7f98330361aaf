//! Powers of a language.

use super::size::check_size;
use crate::model::{Automaton, ClassId, Edge, Graph, Names, StateId};
use crate::util::{Progress, Result};

impl Automaton {
    /// From `least` to `most` words in a row, where `least` is at most `most`.
    ///
    /// Its states are numbers: a joint, a copy of the useful states, the next joint, and so on.
    pub fn repeat(&self, least: usize, most: Option<usize>, progress: &Progress) -> Result<Self> {
        let item = self.trim()?.graph;
        let (copies, stride) = (most.unwrap_or(least.max(1)), item.state_count() + 1);
        let edges_each = item.edge_count() + item.initial.len() + item.final_count();
        check_size(copies.saturating_mul(stride), copies.saturating_mul(edges_each))?;

        let joint = |copy: usize| StateId::at(copy * stride);
        let free = |target| Edge::new(ClassId::EPSILON, target);
        let mut graph = Graph { class_count: item.class_count, ..Graph::default() };
        for copy in 0..copies {
            let moved = |state: StateId| StateId(joint(copy).0 + 1 + state.0);
            graph.add_state(item.initial.iter().map(|&state| free(moved(state))))?;
            for state in item.states() {
                let edges =
                    item.edges(state).iter().map(|it| Edge::new(it.class, moved(it.target)));
                graph
                    .add_state(edges.chain(item.is_final(state).then(|| free(joint(copy + 1)))))?;
            }
            progress.tick(stride + edges_each, graph.state_count())?;
        }
        graph.add_state(most.is_none().then(|| free(joint(copies - 1))))?;
        graph.initial = vec![joint(0)];
        graph.finals = (least..=copies).map(joint).collect();
        Ok(self.with(graph, Names::default()))
    }
}
