//! The whole subset construction.

use super::parallel::PIECE;
use super::{LOOK_UP_STEPS, Subsets};
use crate::algorithms::simulation::Pruner;
use crate::model::subset_table::{Layout, SubsetTable, blocks};
use crate::model::{Edge, Graph, StateId};
use crate::util::{Csr, Progress, Result, Work, saturating_usize};

/// A breadth-first subset construction that can be paused. It takes classes in order, so the
/// numbers of its states depend only on the shape of the result.
pub(crate) struct Determinizer {
    subsets: Subsets,
    rows: Csr<Edge>,
    class_count: usize,
    /// Without it, each subset is the state of the same number.
    pruning: Option<Pruning>,
}

/// Makes one state of all the subsets that prune to the same. Each is pruned only once.
struct Pruning {
    pruner: Pruner,
    state_of_subset: Vec<StateId>,
    subset_of_state: Vec<StateId>,
    members: Vec<StateId>,
}

impl Pruning {
    fn number_new_subsets(&mut self, subsets: &mut Subsets) -> Result<()> {
        const UNKNOWN: StateId = StateId(u32::MAX);
        for subset in (self.state_of_subset.len()..subsets.table.len()).map(StateId::at) {
            subsets.table.list_members(subset, &mut self.members);
            let size = self.members.len();
            subsets.work += 32 + self.pruner.prune(&mut self.members);
            let pruned =
                if self.members.len() < size { subsets.number_of(&self.members)? } else { subset };
            self.state_of_subset.resize(subsets.table.len(), UNKNOWN);
            if self.state_of_subset[pruned.index()] == UNKNOWN {
                self.state_of_subset[pruned.index()] = StateId::at(self.subset_of_state.len());
                self.subset_of_state.push(pruned);
            }
            self.state_of_subset[subset.index()] = self.state_of_subset[pruned.index()];
        }
        Ok(())
    }
}

impl Determinizer {
    pub fn new(graph: &Graph) -> Result<Self> {
        let (subsets, class_count) = (Subsets::new(graph)?, graph.class_count);
        Ok(Self { subsets, rows: Csr::default(), class_count, pruning: None })
    }

    /// Makes a DFA for the same language, often from far fewer subsets.
    pub fn pruned(graph: &Graph, pruner: Pruner) -> Result<Self> {
        let mut plain = Self::new(graph)?;
        let (state_of_subset, subset_of_state, members) = Default::default();
        let mut pruning = Pruning { pruner, state_of_subset, subset_of_state, members };
        pruning.number_new_subsets(&mut plain.subsets)?;
        Ok(Self { pruning: Some(pruning), ..plain })
    }

    pub fn state_count(&self) -> usize {
        self.pruning.as_ref().map_or(self.subsets.table.len(), |one| one.subset_of_state.len())
    }

    /// About the memory that it holds.
    pub fn bytes(&self) -> usize {
        size_of_val(self.rows.items()) + self.subsets.table.bytes()
    }

    /// Steps done so far.
    pub fn work(&self) -> Work {
        self.subsets.work
    }

    /// The share of the states so far that have no edges yet, in hundredths. It falls to 0 as the
    /// construction nears its end.
    pub fn open_share(&self) -> usize {
        100 - (100 * self.rows.len() as u64 / self.state_count().max(1) as u64) as usize
    }

    /// Goes on for about `steps`, and returns whether the construction is finished.
    pub fn advance(&mut self, steps: usize, progress: &Progress) -> Result<bool> {
        let end = self.subsets.work + steps;
        while self.rows.len() < self.state_count() {
            let before = self.subsets.work;
            if before >= end {
                return Ok(false);
            }
            self.expand_batch()?;
            progress.tick(self.subsets.work - before, self.state_count())?;
        }
        Ok(true)
    }

    /// Look-ups gain only in a table that no cache holds, so they do not count.
    fn gains_from_threads(&self) -> bool {
        let steps =
            saturating_usize(self.work().0).saturating_sub(LOOK_UP_STEPS * self.rows.items().len());
        let open = self.state_count() - self.rows.len();
        steps >= 32 * PIECE.get() && open.saturating_mul(steps / self.rows.len()) >= 2 * PIECE.get()
    }

    fn expand_batch(&mut self) -> Result<()> {
        let Self { subsets, rows, pruning, .. } = self;
        let Some(pruning) = pruning else { return subsets.expand_next(subsets.table.len(), rows) };
        let old_edges = rows.items().len();
        subsets.expand(&pruning.subset_of_state[rows.len()..], rows)?;
        pruning.number_new_subsets(subsets)?;
        for edge in &mut rows.items_mut()[old_edges..] {
            edge.target = pruning.state_of_subset[edge.target.index()];
        }
        Ok(())
    }

    pub fn finish(self) -> (Graph, SubsetTable) {
        let (graph, subsets) = self.into_parts();
        (graph, subsets.table)
    }

    /// The states that have their edges, and all subsets so far.
    fn into_parts(self) -> (Graph, Subsets) {
        let subset = |state: StateId| match &self.pruning {
            Some(pruning) => pruning.subset_of_state[state.index()],
            None => state,
        };
        let states = (0..self.rows.len()).map(StateId::at);
        let initial = states.clone().take(1).collect();
        let finals = states.filter(|&state| self.subsets.is_final(subset(state))).collect();
        let graph = Graph { rows: self.rows, initial, finals, class_count: self.class_count };
        (graph, self.subsets)
    }
}

pub(crate) fn determinize(graph: &Graph, progress: &Progress) -> Result<(Graph, SubsetTable)> {
    if graph.is_deterministic() {
        return singletons(graph);
    }
    let mut determinizer = Determinizer::new(graph)?;
    while !determinizer.advance(8 * PIECE.get(), progress)? {
        if determinizer.gains_from_threads() && progress.threads() > 1 {
            let (mut dfa, subsets) = determinizer.into_parts();
            let table = subsets.finish_in_parallel(&mut dfa, progress)?;
            return Ok((dfa, table));
        }
    }
    Ok(determinizer.finish())
}

/// What the construction makes of a DFA, with no hashing.
fn singletons(dfa: &Graph) -> Result<(Graph, SubsetTable)> {
    let (graph, states) = dfa.quotient(dfa.state_count(), StateId::index)?;
    let mut table = SubsetTable::new(Layout::Sparse);
    for word in states.into_iter().flat_map(|state| blocks(std::iter::once(state))) {
        table.push(&[word])?;
    }
    Ok((graph, table))
}
