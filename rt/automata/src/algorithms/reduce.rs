//! Making an NFA smaller without determinizing it, and the relations that allow it.

use super::simulation::{Reduction, Simulation};
use crate::model::{Automaton, Graph, StateId};
use crate::util::{Csr, Error, Progress, Result};

impl Graph {
    fn size(&self) -> usize {
        self.state_count() + self.edge_count() + self.initial.len() + self.final_count()
    }

    /// By bisimulation and, where it can be found, by simulation. Also gives the old number of each
    /// state. The graph has only useful states.
    fn reduced(&self, progress: &Progress) -> Result<(Self, Vec<StateId>)> {
        let (merged, leaders) = self.without_bisimilar(progress)?;
        if Simulation::least_steps(&merged).is_none() {
            return Ok((merged, leaders));
        }
        let mut simulation = Simulation::new(&merged);
        simulation.finish(progress)?;
        let Reduction { graph, kept, .. } = simulation.reduction_of(&merged)?;
        Ok((graph, kept.into_iter().map(|state| leaders[state.index()]).collect()))
    }
}

impl Automaton {
    /// The same language from no more states and no more transitions. The states keep their names.
    pub fn reduce(&self, progress: &Progress) -> Result<Self> {
        if self.state_count() == 0 {
            return Ok(self.clone());
        }
        let reduced = self.trim()?.reduced_from_both_ends(progress)?;
        if !reduced.graph.has_epsilon() {
            return Ok(reduced);
        }
        // Simulation needs the ε-edges removed, which can square the number of the others.
        let steps = 1024 * reduced.graph.size() as u64;
        let Some(plain) = progress.within(steps, |it| reduced.remove_epsilon(it))? else {
            return Ok(reduced);
        };
        let plain = plain.trim()?.reduced_from_both_ends(progress)?;
        Ok(if plain.transition_count() <= self.transition_count() { plain } else { reduced })
    }

    /// What one direction removes can let the other remove more.
    fn reduced_from_both_ends(mut self, progress: &Progress) -> Result<Self> {
        while self.graph.final_count() > 0 {
            let size = self.graph.size();
            for _ in 0..2 {
                let (graph, kept) = self.graph.reduced(progress)?;
                self = self.with(graph.reversed(), self.names.picked(kept));
            }
            if self.graph.size() == size {
                break;
            }
        }
        Ok(self)
    }

    /// For each state in turn, those that simulate it, once the ε-edges are removed.
    pub fn simulation(&self, progress: &Progress) -> Result<Vec<Vec<StateId>>> {
        let graph = self.remove_epsilon(progress)?.graph;
        if Simulation::least_steps(&graph).is_none() {
            let (most, count) = (Simulation::MAX_STATES, graph.state_count());
            return Err(Error::Limit(format!(
                "simulation takes at most {most} states, and this automaton has {count}"
            )));
        }
        let mut simulation = Simulation::new(&graph);
        simulation.finish(progress)?;
        Ok(graph.states().map(|state| simulation.above(state).collect()).collect())
    }

    /// The blocks of bisimilar states, once the ε-edges are removed.
    pub fn bisimulation(&self, progress: &Progress) -> Result<Vec<Vec<StateId>>> {
        let graph = self.remove_epsilon(progress)?.graph;
        let leaders = graph.least_bisimilar(progress)?;
        let blocks = Csr::grouped(leaders.len(), || {
            graph.states().map(|state| (leaders[state.index()].index(), state))
        });
        Ok(blocks.iter().filter(|block| !block.is_empty()).map(<[_]>::to_vec).collect())
    }
}
