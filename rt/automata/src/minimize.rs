//! Minimization, as a race between strategies.
//!
//! The subset construction may make exponentially more states than the result has. Brzozowski's
//! way makes none too many, but first needs a DFA for the reversed language, which may be huge in
//! its turn. No cheap test tells which will win, so they take turns. Turns are counted in steps,
//! not in time, and the result is the same whoever wins.

use crate::partition::merge_equivalent;
use crate::subsets::Determinizer;
use crate::{Automaton, Graph, Names, Result, Watch};

const TURN: usize = 1 << 13;

fn minimal(graph: &Graph, watch: &Watch) -> Result<Graph> {
    let trimmed = graph.trimmed()?;
    let graph = trimmed.as_ref().unwrap_or(graph);
    if graph.initial.is_empty() {
        return Graph::for_no_word(graph.class_count);
    }
    if graph.is_deterministic() {
        return merge_equivalent(graph, watch);
    }
    let mut forward = Determinizer::new(graph)?;
    let head_start = TURN + 16 * graph.edge_count();
    if !forward.advance(head_start, watch)?
        && let Some(minimal) = race_brzozowski(graph, &mut forward, watch)?
    {
        return Ok(minimal);
    }
    merge_equivalent(&forward.finish().0, watch)
}

/// The minimal DFA, or `None` if `forward` finishes first.
fn race_brzozowski(
    graph: &Graph,
    forward: &mut Determinizer,
    watch: &Watch,
) -> Result<Option<Graph>> {
    let mut backward = Determinizer::new(&graph.reversed())?;
    while !backward.advance(TURN, watch)? {
        if forward.advance(TURN, watch)? {
            return Ok(None);
        }
    }
    let mirror = merge_equivalent(&backward.finish().0, watch)?;
    // This makes only states of the result, so it is the favourite; but its subsets may be large.
    let mut direct = Determinizer::new(&mirror.reversed())?;
    while !direct.advance(4 * TURN, watch)? {
        let is_ahead = direct.state_count() >= forward.state_count();
        if !is_ahead && forward.advance(2 * TURN, watch)? {
            return Ok(None);
        }
    }
    Ok(Some(direct.finish().0))
}

impl Automaton {
    /// The minimal DFA without a sink. Its states are numbered breadth first, taking symbols in
    /// order, so that equal languages give equal results.
    pub fn minimize(&self, watch: &Watch) -> Result<Self> {
        Ok(self.with(minimal(&self.graph, watch)?, Names::default()))
    }
}
