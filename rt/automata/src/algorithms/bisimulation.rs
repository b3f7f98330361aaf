//! The coarsest bisimulation: the blocks of states that can answer each other's edges.
//!
//! A state's signature is its edges, with blocks for targets. Only the smaller half of a block gets
//! a new number, so only the states with an edge into that need a new signature.

use super::hash_index::HashIndex;
use super::partition::Partition;
use crate::model::subset_table::hash;
use crate::model::{Edge, Graph, StateId, StateSet};
use crate::util::{Csr, Progress, Result};

impl Graph {
    /// For each state, the least one of its block. ε counts as a symbol.
    pub(crate) fn least_bisimilar(&self, progress: &Progress) -> Result<Vec<StateId>> {
        let (incoming, mut partition) = (self.incoming(), Partition::of_finals(self));
        let (mut is_stale, mut stale) = (StateSet::default(), Vec::new());
        loop {
            while let Some(block) = partition.next_splitter() {
                let edges = block.iter().flat_map(|state| &incoming[state.index()]);
                stale.extend(edges.map(|edge| edge.target).filter(|&it| is_stale.insert(it)));
            }
            if stale.is_empty() {
                return Ok(partition.leaders());
            }
            stale.iter().for_each(|&state| is_stale.remove(state));
            stale.retain(|&state| !partition.is_alone(state));
            for alike in self.by_signature(&stale, &partition, progress)?.iter() {
                alike.iter().for_each(|&state| partition.mark(state));
                partition.split();
            }
            stale.clear();
        }
    }

    fn by_signature(
        &self,
        states: &[StateId],
        partition: &Partition,
        progress: &Progress,
    ) -> Result<Csr<StateId>> {
        let (mut signatures, mut index) = (Csr::default(), HashIndex::default());
        let (mut groups, mut signature) = (Vec::with_capacity(states.len()), Vec::new());
        for &state in states {
            let key = |edge: &Edge| {
                Edge::new(edge.class, StateId::at(partition.block_of(edge.target))).key()
            };
            signature.clear();
            signature.extend(self.edges(state).iter().map(key));
            progress.tick(32 + 4 * signature.len(), partition.block_count())?;
            signature.sort_unstable();
            signature.dedup();
            let is_same = |group: StateId| signatures[group.index()] == *signature;
            let group = index.find_or_add(hash(&signature), is_same)?.index();
            if group == signatures.len() {
                signatures.extend(signature.iter().copied());
                signatures.close()?;
            }
            groups.push((group, state));
        }
        Ok(Csr::grouped(signatures.len(), || groups.iter().copied()))
    }

    /// The graph with only the least state of each block, and those states. It has no useless
    /// state if this graph has none.
    pub(crate) fn without_bisimilar(&self, progress: &Progress) -> Result<(Self, Vec<StateId>)> {
        let leaders = self.least_bisimilar(progress)?;
        let kept: Vec<_> = self.states().filter(|&state| leaders[state.index()] == state).collect();
        let mut numbers = vec![StateId::default(); self.state_count()];
        kept.iter().enumerate().for_each(|(new, old)| numbers[old.index()] = StateId::at(new));
        let number = |state: StateId| numbers[leaders[state.index()].index()];
        let mut merged = Self { class_count: self.class_count, ..Self::default() };
        for &state in &kept {
            let edges = self.edges(state).iter();
            merged.add_state(edges.map(|edge| Edge::new(edge.class, number(edge.target))))?;
        }
        let initial: StateSet = self.initial.iter().copied().map(number).collect();
        (merged.initial, merged.finals) =
            (initial.iter().collect(), self.final_states().map(number).collect());
        Ok((merged, kept))
    }
}
