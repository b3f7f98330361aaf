//! The ways to some DFA for a graph's language, as strategies in a race.

use std::sync::OnceLock;

use super::learner::Learner;
use crate::algorithms::simulation::{Pruner, Reduction, Simulation};
use crate::algorithms::subsets::Determinizer;
use crate::model::Graph;
use crate::util::{EDGE_STEPS, Progress, Result, TURN, Turn};

/// Past this many states, a DFA is sooner made than learnt.
const MANY_BLOCKS: usize = 1 << 15;

/// A strategy's steps cost double once it holds this many bytes, and so on.
const MUCH_MEMORY: usize = 256 << 20;

/// What a strategy gets before one starts that takes `steps_per_edge` to set up.
pub(super) fn head_start(graph: &Graph, steps_per_edge: usize) -> usize {
    TURN.get() + steps_per_edge * graph.edge_count() * EDGE_STEPS.get()
}

/// `weight` is what a hundred steps cost.
fn take_turn(
    determinizer: &mut Option<Determinizer>,
    weight: fn(&Determinizer) -> usize,
    progress: &Progress,
) -> Result<Turn<Graph>> {
    // It stays in its place if the turn is stopped, since a second race may go on with it.
    let Some(running) = determinizer else { return Ok(Turn::Retired) };
    let before = running.work();
    if running.advance(TURN.get(), progress)? {
        return Ok(determinizer.take().map_or(Turn::Retired, |it| Turn::Won(it.finish().0)));
    }
    let cost = (running.work() - before) * weight(running) / 100;
    Ok(Turn::Paused(cost * (1 + running.bytes() / MUCH_MEMORY)))
}

/// Brzozowski's second half. It makes only states of the result, so it is the favourite; but its
/// subsets may be large.
pub(super) fn finishing(
    begun: Determinizer,
) -> impl FnMut(&Progress) -> Result<Turn<Graph>> + Send {
    let mut determinizer = Some(begun);
    move |progress| take_turn(&mut determinizer, |_| 25, progress)
}

/// What the strategies for one direction share. They start again once the reduction is there.
pub(super) struct Problem<'a> {
    graph: &'a Graph,
    reduction: OnceLock<Reduction>,
}

impl<'a> Problem<'a> {
    /// The graph has an initial state, and only useful ones.
    pub fn new(graph: &'a Graph) -> Self {
        Self { graph, reduction: OnceLock::new() }
    }

    /// The reduction, if it has come since a strategy last asked.
    fn news(&self, is_known: &mut bool) -> Option<&Reduction> {
        self.reduction.get().filter(|_| !std::mem::replace(is_known, true))
    }

    /// The subset construction, from where `determinizer` has got to.
    pub fn determinizing(
        &self,
        mut determinizer: Option<Determinizer>,
    ) -> impl FnMut(&Progress) -> Result<Turn<Graph>> + Send {
        let mut is_reduced = false;
        move |progress| {
            is_reduced &= determinizer.is_some();
            if let Some(reduction @ Reduction { graph, above, .. }) = self.news(&mut is_reduced) {
                // Pruning each subset costs more than a few more edges do.
                determinizer = Some(match (reduction.saturated(2 * graph.edge_count())?, above) {
                    (None, Some(above)) => Determinizer::pruned(graph, Pruner::new(above.clone()))?,
                    (saturated, _) => Determinizer::new(saturated.as_ref().unwrap_or(graph))?,
                });
            }
            if determinizer.is_none() {
                determinizer = Some(Determinizer::new(self.graph)?);
            }
            // A construction that still doubles and redoubles is the less likely to end soon.
            take_turn(&mut determinizer, |it| 50 + 5 * it.open_share(), progress)
        }
    }

    pub fn learning(&self) -> impl FnMut(&Progress) -> Result<Turn<Graph>> + Send {
        let (mut learner, mut is_reduced) = (None, false);
        let mut delay = Some(head_start(self.graph, 128) + 32 * TURN.get());
        move |progress| {
            if let Some(steps) = delay.take() {
                let applies = Learner::applies_to(self.graph);
                return Ok(if applies { Turn::Paused(steps) } else { Turn::Retired });
            }
            if let Some(reduction) = self.news(&mut is_reduced) {
                let saturated =
                    reduction.saturated(16 * reduction.graph.edge_count() + (1 << 20))?;
                learner = Some(Learner::new(saturated.as_ref().unwrap_or(&reduction.graph))?);
            }
            let running = match &mut learner {
                Some(running) => running,
                None => learner.insert(Learner::new(self.graph)?),
            };
            let before = running.work();
            if running.advance(4 * TURN.get(), progress)? {
                return running.finish().map(Turn::Won);
            }
            let handicap = 1 + running.block_count() / MANY_BLOCKS + running.bytes() / MUCH_MEMORY;
            Ok(Turn::Paused((running.work() - before) * handicap))
        }
    }

    /// Never wins, but merges bisimilar states and then finds the simulation, for the others' sake.
    pub fn reducing(&self) -> impl FnMut(&Progress) -> Result<Turn<Graph>> + Send {
        let mut delay = Some(head_start(self.graph, 16) + 4 * TURN.get());
        let mut searching: Option<(Graph, Simulation)> = None;
        move |progress| {
            if let Some(steps) = delay.take() {
                return Ok(Turn::Paused(steps));
            }
            let reduction = match &mut searching {
                None => {
                    let graph = self.graph.without_bisimilar(progress)?.0;
                    if let Some(steps) = Simulation::least_steps(&graph) {
                        let simulation = Simulation::new(&graph);
                        searching = Some((graph, simulation));
                        return Ok(Turn::Paused(steps / 4));
                    }
                    Reduction::plain(graph)
                }
                Some((graph, simulation)) => {
                    if let Some(work) = simulation.advance(TURN.get(), progress)? {
                        return Ok(Turn::Paused(work / 4));
                    }
                    simulation.reduction_of(graph)?
                }
            };
            searching = None;
            if reduction.above.is_some() || reduction.graph.state_count() < self.graph.state_count()
            {
                _ = self.reduction.set(reduction);
            }
            Ok(Turn::Retired)
        }
    }
}
