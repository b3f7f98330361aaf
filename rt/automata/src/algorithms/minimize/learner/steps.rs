//! Steps forward and back on subsets that are rows of bits, for a graph without ε-edges.

use crate::model::{ClassId, Graph, StateId, states_in};
use crate::util::{Csr, Result};

/// Some targets of a state on one class, which lie in one word.
#[derive(Clone, Copy, Default)]
struct Targets {
    source: StateId,
    /// The word's place in a row for each class, side by side.
    place: u32,
    bits: u64,
}

pub(super) struct RowSteps {
    pub width: usize,
    by_source: Csr<Targets>,
    by_class: Csr<Targets>,
}

impl RowSteps {
    pub fn new(graph: &Graph) -> Result<Self> {
        let width = graph.state_count().div_ceil(64);
        let mut by_source = Csr::default();
        for source in graph.states() {
            for near in graph.edges(source).chunk_by(|a, b| a.key() / 64 == b.key() / 64) {
                let place = (near[0].class.index() * width + near[0].target.index() / 64) as u32;
                let bits = near.iter().fold(0, |bits, edge| bits | 1 << (edge.target.0 % 64));
                by_source.push(Targets { source, place, bits });
            }
            by_source.close()?;
        }
        let by_class = Csr::grouped(graph.class_count, || {
            by_source.items().iter().map(|&targets| (targets.place as usize / width, targets))
        });
        Ok(Self { width, by_source, by_class })
    }

    pub fn row_of(&self, states: impl Iterator<Item = StateId>) -> Vec<u64> {
        let mut row = vec![0; self.width];
        states.for_each(|state| row[state.index() / 64] |= 1 << (state.0 % 64));
        row
    }

    /// Fills `successors` with a row for each class, and returns the steps taken.
    #[inline(always)]
    pub fn forward(&self, subset: &[u64], successors: &mut [u64]) -> usize {
        successors.fill(0);
        let mut work = successors.len() / 4;
        states_in(subset).for_each(|state| {
            let row = &self.by_source[state.index()];
            row.iter().for_each(|targets| successors[targets.place as usize] |= targets.bits);
            work += 4 + row.len() / 2;
        });
        work
    }

    /// The states with an edge on `class` into `subset`, and the steps taken.
    pub fn back(&self, subset: &[u64], class: ClassId) -> (Vec<u64>, usize) {
        let (mut sources, all) = (vec![0; self.width], &self.by_class[class.index()]);
        for targets in all {
            let word = subset[targets.place as usize - class.index() * self.width];
            sources[targets.source.index() / 64] |=
                u64::from(word & targets.bits != 0) << (targets.source.0 % 64);
        }
        (sources, all.len())
    }

    /// The members of `subset` with an edge that leaves `bounds`, which has a row for each class,
    /// and the steps taken.
    pub fn escaping(&self, subset: &[u64], bounds: &[u64]) -> (Vec<u64>, usize) {
        let mut work = bounds.len() / 4;
        let escapes = |state: &StateId| {
            let row = &self.by_source[state.index()];
            work += 4 + row.len() / 2;
            row.iter().fold(0, |all, it| all | it.bits & !bounds[it.place as usize]) != 0
        };
        (self.row_of(states_in(subset).filter(escapes)), work)
    }
}
