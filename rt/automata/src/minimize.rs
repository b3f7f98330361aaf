//! Minimization, as a race between strategies.

use crate::partition::merge_equivalent;
use crate::subsets::Determinizer;
use crate::{Automaton, Graph, Names, Result, Watch};

fn minimal(graph: &Graph, watch: &Watch) -> Result<Graph> {
    let trimmed = graph.trimmed()?;
    let graph = trimmed.as_ref().unwrap_or(graph);
    if graph.initial.is_empty() {
        return Graph::for_no_word(graph.class_count);
    }
    if graph.is_deterministic() {
        return merge_equivalent(graph, watch);
    }
    let t = std::time::Instant::now();
    let mode = std::env::var("MODE").unwrap_or_default();
    if mode == "rev" {
        let mut d = Determinizer::new(&graph.reversed())?;
        if !d.advance(1 << 29, watch)? {
            eprint!("rev gave up ");
            return Graph::for_no_word(0);
        }
        let r = d.finish().0;
        eprint!("rev {} {:?} ", r.state_count(), t.elapsed());
        let r = merge_equivalent(&r, watch)?;
        eprint!("min {} {:?} ", r.state_count(), t.elapsed());
        return Ok(crate::subsets::determinize(&r.reversed(), watch)?.0);
    }
    let mut forward = Determinizer::new(graph)?;
    forward.advance(usize::MAX, watch)?;
    merge_equivalent(&forward.finish().0, watch)
}

impl Automaton {
    /// The minimal DFA without a sink. Its states are numbered breadth first, taking symbols in
    /// order, so that equal languages give equal results.
    pub fn minimize(&self, watch: &Watch) -> Result<Self> {
        Ok(self.with(minimal(&self.graph, watch)?, Names::default()))
    }
}
