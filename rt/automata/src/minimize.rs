//! Minimization, as a race between strategies.
//!
//! The subset construction may make exponentially more states than the result has. Brzozowski's
//! way makes none too many, but first needs a DFA for the reversed language, which may be huge in
//! its turn. Simulation can shrink either construction exponentially, or take long and find
//! nothing. No cheap test tells which will win, so they take turns. Turns are counted in steps, not
//! in time, and the result is the same whoever wins.

use std::borrow::Cow;

use crate::epsilon::Closure;
use crate::partition::merge_equivalent;
use crate::simulation::Simulation;
use crate::subsets::Determinizer;
use crate::{Automaton, Graph, Names, Result, Watch};

const TURN: usize = 1 << 13;

/// A way to some DFA for a graph's language: the subset construction, which starts again with
/// pruned subsets if the simulation is known before it ends.
struct Runner<'a> {
    graph: &'a Graph,
    determinizer: Determinizer,
    shortcut: Shortcut,
}

enum Shortcut {
    /// The steps that the subsets get for themselves before the simulation starts.
    Waiting(usize),
    Searching(Box<Simulation>),
    Closed,
}

impl<'a> Runner<'a> {
    fn new(graph: &'a Graph) -> Result<Self> {
        let shortcut = Simulation::least_steps(graph)
            .map_or(Shortcut::Closed, |steps| Shortcut::Waiting(steps / 2 + 16 * TURN));
        Ok(Self { graph, determinizer: Determinizer::new(graph)?, shortcut })
    }

    /// Goes on for about `steps`, and returns whether the DFA is finished.
    fn advance(&mut self, steps: usize, watch: &Watch) -> Result<bool> {
        if self.determinizer.advance(steps, watch)? {
            return Ok(true);
        }
        // A construction that is no longer spreading has less to gain from the simulation.
        let waited = if self.determinizer.open_share() > 5 { steps } else { steps / 4 };
        self.shortcut = match std::mem::replace(&mut self.shortcut, Shortcut::Closed) {
            Shortcut::Waiting(left) if left > waited => Shortcut::Waiting(left - waited),
            Shortcut::Waiting(_) => Shortcut::Searching(Box::new(Simulation::new(self.graph))),
            Shortcut::Searching(mut simulation) => match simulation.advance(2 * steps) {
                Some(work) => {
                    watch.tick(work, self.determinizer.state_count());
                    Shortcut::Searching(simulation)
                }
                None => {
                    if let Some((reduced, pruner)) = simulation.finish(self.graph)? {
                        self.determinizer = Determinizer::pruned(&reduced, pruner)?;
                    }
                    Shortcut::Closed
                }
            },
            Shortcut::Closed => Shortcut::Closed,
        };
        Ok(false)
    }

    fn minimal(self, watch: &Watch) -> Result<Graph> {
        let dfa = self.determinizer.finish().0;
        merge_equivalent(&dfa, watch)
    }
}

/// The same language from useful states only and, if that is cheap, without ε-edges.
fn simplified(graph: &Graph) -> Result<Cow<'_, Graph>> {
    let mut graph = Cow::Borrowed(graph);
    if graph.has_epsilon() {
        let mut closure = Closure::new(&graph);
        if let Some(mut closed) = closure.close_targets(&graph)? {
            closure.close(&mut closed.initial);
            closed.initial.sort_unstable();
            graph = Cow::Owned(closed);
        }
    }
    Ok(graph.trimmed()?.map_or(graph, Cow::Owned))
}

fn minimal(graph: &Graph, watch: &Watch) -> Result<Graph> {
    let graph = &*simplified(graph)?;
    if graph.initial.is_empty() {
        return Graph::for_no_word(graph.class_count);
    }
    if graph.is_deterministic() {
        return merge_equivalent(graph, watch);
    }
    let mut forward = Runner::new(graph)?;
    if !forward.advance(TURN + 16 * graph.edge_count(), watch)?
        && let Some(minimal) = race_brzozowski(graph, &mut forward, watch)?
    {
        return Ok(minimal);
    }
    forward.minimal(watch)
}

/// The minimal DFA, or `None` if `forward` finishes first.
fn race_brzozowski(graph: &Graph, forward: &mut Runner, watch: &Watch) -> Result<Option<Graph>> {
    let reversed = graph.reversed();
    let mut backward = Runner::new(&reversed)?;
    loop {
        // A construction that still doubles and redoubles is the less likely to end soon.
        let [ahead, behind] = [&*forward, &backward].map(|one| one.determinizer.open_share());
        let (forward_turn, backward_turn) = if ahead <= behind { (2, 1) } else { (1, 2) };
        if backward.advance(backward_turn * TURN, watch)? {
            break;
        }
        if forward.advance(forward_turn * TURN, watch)? {
            return Ok(None);
        }
    }
    let mirror = backward.minimal(watch)?;
    // This makes only states of the result, so it is the favourite; but its subsets may be large.
    let mut direct = Determinizer::new(&mirror.reversed())?;
    while !direct.advance(4 * TURN, watch)? {
        let is_ahead = direct.state_count() >= forward.determinizer.state_count();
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
