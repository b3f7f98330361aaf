//! The subset construction, one subset at a time.
//!
//! A subset is a slice of words in one of two [`Layout`]s, chosen for each graph by what a step
//! costs: `dense` ORs whole rows of bits with vectors, and `sparse` visits only the blocks that
//! have members. Subsets are interned in one arena, a batch at a time so that the cache misses of
//! their look-ups overlap.

mod dense;
mod determinizer;
mod parallel;
mod sparse;

use super::epsilon::Closure;
use super::hash_index::HashIndex;
use crate::model::subset_table::{self, Layout, SubsetTable};
use crate::model::{ClassId, Edge, Graph, StateId, StateSet};
use crate::util::{Csr, Result, Work, with_wide_vectors};
use dense::DenseSteps;
pub(crate) use determinizer::{Determinizer, determinize};
use sparse::SparseSteps;

/// How many successors are computed before any is looked up.
const BATCH: usize = 64;
const LOOK_UP_STEPS: usize = 8;

/// Successor subsets that are not interned yet.
#[derive(Default)]
struct Batch {
    /// Only those up to `used` count: the rest is room to write into.
    words: Vec<u64>,
    used: usize,
    successors: Vec<Successor>,
}

#[derive(Clone, Copy)]
struct Successor {
    class: ClassId,
    start: usize,
    end: usize,
    hash: u64,
}

impl Batch {
    /// Room for `count` words after those in use.
    #[inline(always)]
    fn room(&mut self, count: usize) -> &mut [u64] {
        if self.words.len() < self.used + count {
            self.words.resize(self.used + count, 0);
        }
        &mut self.words[self.used..self.used + count]
    }

    fn clear(&mut self) {
        self.used = 0;
        self.successors.clear();
    }
}

/// Steps on sparse subsets that are not interned. Its graph has no ε-edge.
pub(crate) struct Stepper(SparseSteps, Batch);

impl Stepper {
    pub fn new(graph: &Graph) -> Result<Self> {
        Ok(Self(SparseSteps::new(graph, sparse::rows_in_blocks(graph)?, None), Batch::default()))
    }

    /// The words of `subset` may come in any order. Returns the steps taken.
    pub fn step(&mut self, subset: &[u64]) -> usize {
        self.1.clear();
        self.0.step(subset, &mut self.1)
    }

    /// Those of the last step, by class.
    pub fn successors(&self) -> impl Iterator<Item = (ClassId, &[u64])> {
        self.1.successors.iter().map(|one| (one.class, &self.1.words[one.start..one.end]))
    }
}

#[derive(Clone)]
enum Steps {
    Dense(DenseSteps),
    Sparse(SparseSteps),
}

impl Steps {
    /// Adds the successors of `subset` to `batch`, and returns the steps that this took.
    #[inline(always)]
    fn step(&mut self, subset: &[u64], batch: &mut Batch) -> usize {
        match self {
            Self::Dense(steps) => steps.step(subset, batch),
            Self::Sparse(steps) => steps.step(subset, batch),
        }
    }
}

/// The subsets of a graph that have been reached, from the initial one, which is number 0 unless
/// it is empty. The empty subset gets no number.
pub(crate) struct Subsets {
    steps: Steps,
    table: SubsetTable,
    index: HashIndex,
    /// In the sparse layout, the number of the subset that has just this state, once it is known.
    singletons: Vec<Option<StateId>>,
    batch: Batch,
    final_states: StateSet,
    /// Steps done so far, a measure of time that is the same on every run.
    pub work: Work,
}

impl Subsets {
    pub fn new(graph: &Graph) -> Result<Self> {
        let mut initial = graph.initial.clone();
        let (mut closed, mut closure) = (None, None);
        if graph.has_epsilon() {
            let mut epsilon = Closure::new(graph);
            epsilon.close(&mut initial);
            closed = epsilon.close_targets(graph)?;
            closure = closed.is_none().then_some(epsilon);
        }
        let graph = closed.as_ref().unwrap_or(graph);
        let rows = sparse::rows_in_blocks(graph)?;
        let (steps, layout) = if closure.is_none() && dense::pays(graph, rows.items().len()) {
            (Steps::Dense(DenseSteps::new(graph)), Layout::dense(graph.state_count()))
        } else {
            (Steps::Sparse(SparseSteps::new(graph, rows, closure)), Layout::Sparse)
        };
        let mut subsets = Self {
            steps,
            table: SubsetTable::new(layout),
            index: HashIndex::default(),
            singletons: vec![None; if layout == Layout::Sparse { graph.state_count() } else { 0 }],
            batch: Batch::default(),
            final_states: graph.finals.clone(),
            work: Work(0),
        };
        if !initial.is_empty() {
            initial.sort_unstable();
            subsets.number_of(&initial)?;
        }
        Ok(subsets)
    }

    /// The number of the subset that has `members`, which are in order. It may be new.
    pub fn number_of(&mut self, members: &[StateId]) -> Result<StateId> {
        let Self { table, index, batch: Batch { words, .. }, .. } = self;
        table.layout().encode(members, words);
        let id = index.find_or_add(subset_table::hash(words), |id| {
            subset_table::same(table.get(id), words)
        })?;
        if id.index() == table.len() {
            table.push(words)?;
        }
        Ok(id)
    }

    pub fn table(&self) -> &SubsetTable {
        &self.table
    }

    #[inline(always)]
    pub fn is_final(&self, subset: StateId) -> bool {
        self.table.meets(subset, &self.final_states)
    }

    /// Adds rows to `rows`, which has one for each subset so far, but for none from `end` on.
    pub fn expand_next(&mut self, end: usize, rows: &mut Csr<Edge>) -> Result<()> {
        let sources: [StateId; BATCH] = std::array::from_fn(|at| StateId::at(rows.len() + at));
        self.expand(&sources[..BATCH.min(end - rows.len())], rows)
    }

    /// Adds a row to `rows` for each of `sources`, or for as many as fill a batch.
    pub fn expand(&mut self, sources: &[StateId], rows: &mut Csr<Edge>) -> Result<()> {
        with_wide_vectors(
            #[inline(always)]
            || self.expand_batch(sources, rows),
        )
    }

    #[inline(always)]
    fn expand_batch(&mut self, sources: &[StateId], rows: &mut Csr<Edge>) -> Result<()> {
        let Self { steps, table, index, singletons, batch, work, .. } = self;
        batch.clear();
        let (mut row_ends, mut row_count) = ([0; BATCH], 0);
        for &source in sources.iter().take(BATCH) {
            *work += steps.step(table.get(source), batch);
            row_ends[row_count] = batch.successors.len();
            row_count += 1;
            if batch.successors.len() >= BATCH {
                break;
            }
        }
        *work += LOOK_UP_STEPS * batch.successors.len() + row_count;
        for successor in &batch.successors {
            index.prefetch(successor.hash);
        }
        let mut row_start = 0;
        for &row_end in &row_ends[..row_count] {
            for successor in &batch.successors[row_start..row_end] {
                let words = &batch.words[successor.start..successor.end];
                let mut singleton = match *words {
                    [word] if !singletons.is_empty() && (word as u32).is_power_of_two() => {
                        subset_table::block_members(word).next().map(|state| &mut singletons[state])
                    }
                    _ => None,
                };
                if let Some(&mut Some(target)) = singleton {
                    rows.push(Edge::new(successor.class, target));
                    continue;
                }
                let target = index.find_or_add(
                    successor.hash,
                    #[inline(always)]
                    |id| subset_table::same(table.get(id), words),
                )?;
                if target.index() == table.len() {
                    table.push(words)?;
                    *work += 8 + words.len();
                }
                singleton.iter_mut().for_each(|known| **known = Some(target));
                rows.push(Edge::new(successor.class, target));
            }
            rows.close()?;
            row_start = row_end;
        }
        Ok(())
    }
}
