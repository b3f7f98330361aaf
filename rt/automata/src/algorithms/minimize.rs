//! Minimization, as a race between strategies.
//!
//! The subset construction may make exponentially more states than the result has. Brzozowski's
//! way makes none too many, but first needs a DFA for the reversed language, which may be huge in
//! its turn. Simulation can shrink either construction exponentially, or take long and find
//! nothing. No cheap test tells which will win, so they take turns. Turns are counted in steps, not
//! in time, and the result is the same whoever wins.

use std::borrow::Cow;

use super::epsilon::Closure;
use super::partition::merge_equivalent;
use super::simulation::Simulation;
use super::subsets::Determinizer;
use crate::model::{Automaton, Graph, Names};
use crate::util::{Progress, Result};

const TURN: usize = 1 << 13;

/// A way to some DFA for a graph's language: the subset construction, which starts again with
/// pruned subsets if the simulation is known before it ends.
struct Runner<'a> {
    graph: &'a Graph,
    determinizer: Determinizer,
    simulation: SimulationStage,
}

enum SimulationStage {
    /// The steps that the subsets get for themselves before the simulation starts.
    Waiting(usize),
    Searching(Box<Simulation>),
    Closed,
}

impl<'a> Runner<'a> {
    fn new(graph: &'a Graph) -> Result<Self> {
        let simulation = Simulation::least_steps(graph).map_or(SimulationStage::Closed, |steps| {
            SimulationStage::Waiting(steps / 2 + 16 * TURN)
        });
        Ok(Self { graph, determinizer: Determinizer::new(graph)?, simulation })
    }

    /// Goes on for about `steps`, and returns whether the DFA is finished.
    fn advance(&mut self, steps: usize, progress: &Progress) -> Result<bool> {
        if self.determinizer.advance(steps, progress)? {
            return Ok(true);
        }
        // A construction that is no longer spreading has less to gain from the simulation.
        let waited = if self.determinizer.open_share() > 5 { steps } else { steps / 4 };
        self.simulation = match std::mem::replace(&mut self.simulation, SimulationStage::Closed) {
            SimulationStage::Waiting(left) if left > waited => {
                SimulationStage::Waiting(left - waited)
            }
            SimulationStage::Waiting(_) => {
                SimulationStage::Searching(Box::new(Simulation::new(self.graph)))
            }
            SimulationStage::Searching(mut simulation) => match simulation.advance(2 * steps) {
                Some(work) => {
                    progress.tick(work, self.determinizer.state_count())?;
                    SimulationStage::Searching(simulation)
                }
                None => {
                    if let Some((reduced, pruner)) = simulation.finish(self.graph)? {
                        self.determinizer = Determinizer::pruned(&reduced, pruner)?;
                    }
                    SimulationStage::Closed
                }
            },
            SimulationStage::Closed => SimulationStage::Closed,
        };
        Ok(false)
    }

    fn minimal(self, progress: &Progress) -> Result<Graph> {
        let dfa = self.determinizer.finish().0;
        merge_equivalent(&dfa, progress)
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

fn minimal(graph: &Graph, progress: &Progress) -> Result<Graph> {
    let graph = &*simplified(graph)?;
    if graph.initial.is_empty() {
        return Graph::for_no_word(graph.class_count);
    }
    if graph.is_deterministic() {
        return merge_equivalent(graph, progress);
    }
    let mut forward = Runner::new(graph)?;
    if !forward.advance(TURN + 16 * graph.edge_count(), progress)?
        && let Some(minimal) = race_brzozowski(graph, &mut forward, progress)?
    {
        return Ok(minimal);
    }
    forward.minimal(progress)
}

/// The minimal DFA, or `None` if `forward` finishes first.
fn race_brzozowski(
    graph: &Graph,
    forward: &mut Runner,
    progress: &Progress,
) -> Result<Option<Graph>> {
    let reversed = graph.reversed();
    let mut backward = Runner::new(&reversed)?;
    loop {
        // A construction that still doubles and redoubles is the less likely to end soon.
        let [ahead, behind] = [&*forward, &backward].map(|one| one.determinizer.open_share());
        let (forward_turn, backward_turn) = if ahead <= behind { (2, 1) } else { (1, 2) };
        if backward.advance(backward_turn * TURN, progress)? {
            break;
        }
        if forward.advance(forward_turn * TURN, progress)? {
            return Ok(None);
        }
    }
    let mirror = backward.minimal(progress)?;
    // This makes only states of the result, so it is the favourite; but its subsets may be large.
    let mut direct = Determinizer::new(&mirror.reversed())?;
    while !direct.advance(4 * TURN, progress)? {
        let is_ahead = direct.state_count() >= forward.determinizer.state_count();
        if !is_ahead && forward.advance(2 * TURN, progress)? {
            return Ok(None);
        }
    }
    Ok(Some(direct.finish().0))
}

impl Automaton {
    /// The minimal DFA without a sink. Its states are numbered breadth first, taking symbols in
    /// order, so that equal languages give equal results.
    pub fn minimize(&self, progress: &Progress) -> Result<Self> {
        Ok(self.with(minimal(&self.graph, progress)?, Names::default()))
    }
}
