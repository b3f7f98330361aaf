//! The subset construction, one subset at a time.
//!
//! A subset is a slice of words in one of two [`Layout`]s, chosen for each graph by what a step
//! costs: `dense` ORs whole rows of bits with vectors, and `sparse` visits only the blocks that
//! have members. Subsets are interned in one arena, a batch at a time so that the cache misses of
//! their look-ups overlap.

mod dense;
mod sparse;
mod table;

use crate::bits::StateSet;
use crate::epsilon::Closure;
use crate::index::Index;
use crate::lists::Lists;
use crate::machine::with_wide_vectors;
use crate::{ClassId, Edge, Graph, Progress, Result, StateId, Watch};
use dense::DenseSteps;
use sparse::SparseSteps;
pub(crate) use table::{Layout, SubsetTable};

/// How many successors are computed before any is looked up.
const BATCH: usize = 64;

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

enum Steps {
    Dense(DenseSteps),
    Sparse(SparseSteps),
}

/// The subsets of a graph that have been reached, from the initial one, which is number 0 unless
/// it is empty. The empty subset gets no number.
pub(crate) struct Subsets {
    steps: Steps,
    table: SubsetTable,
    index: Index,
    batch: Batch,
    final_states: StateSet,
    /// Steps done so far, a measure of time that is the same on every run.
    pub work: usize,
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
        let blocks = sparse::rows_in_blocks(graph)?;
        let (steps, layout) = if closure.is_none() && dense::pays(graph, blocks.items().len()) {
            (Steps::Dense(DenseSteps::new(graph)), Layout::dense(graph.state_count()))
        } else {
            (Steps::Sparse(SparseSteps::new(graph, blocks, closure)), Layout::Sparse)
        };
        let mut subsets = Self {
            steps,
            table: SubsetTable::new(layout),
            index: Index::default(),
            batch: Batch::default(),
            final_states: graph.finals.clone(),
            work: 0,
        };
        if !initial.is_empty() {
            let words = layout.encode(&mut initial);
            subsets.index.find_or_add(table::hash(&words), |_| false)?;
            subsets.table.push(&words)?;
        }
        Ok(subsets)
    }

    pub fn table(&self) -> &SubsetTable {
        &self.table
    }

    pub fn bytes(&self) -> usize {
        // The index holds its old and its new slots while it grows.
        self.table.bytes() + self.index.bytes() * 3 / 2
    }

    #[inline(always)]
    pub fn is_final(&self, subset: StateId) -> bool {
        self.table.meets(subset, &self.final_states)
    }

    /// Adds a row to `rows` for each of `sources`, or for as many as fill a batch.
    pub fn expand(
        &mut self,
        sources: std::ops::Range<usize>,
        rows: &mut Lists<Edge>,
    ) -> Result<()> {
        with_wide_vectors(
            #[inline(always)]
            || self.expand_batch(sources, rows),
        )
    }

    #[inline(always)]
    fn expand_batch(
        &mut self,
        sources: std::ops::Range<usize>,
        rows: &mut Lists<Edge>,
    ) -> Result<()> {
        let Self { steps, table, index, batch, work, .. } = self;
        batch.clear();
        let (mut row_ends, mut row_count) = ([0; BATCH], 0);
        for source in sources.take(BATCH) {
            let subset = table.get(StateId::at(source));
            *work += match steps {
                Steps::Dense(steps) => steps.step(subset, batch),
                Steps::Sparse(steps) => steps.step(subset, batch),
            };
            row_ends[row_count] = batch.successors.len();
            row_count += 1;
            if batch.successors.len() >= BATCH {
                break;
            }
        }
        *work += 8 * batch.successors.len() + row_count;
        for successor in &batch.successors {
            index.prefetch(successor.hash);
        }
        rows.make_room(row_count, batch.successors.len());
        let mut row_start = 0;
        for &row_end in &row_ends[..row_count] {
            for successor in &batch.successors[row_start..row_end] {
                let words = &batch.words[successor.start..successor.end];
                let target = index.find_or_add(
                    successor.hash,
                    #[inline(always)]
                    |id| table::same(table.get(id), words),
                )?;
                if target.index() == table.len() {
                    table.push(words)?;
                    *work += 8 + words.len();
                }
                rows.push(Edge::new(successor.class, target));
            }
            rows.close()?;
            row_start = row_end;
        }
        Ok(())
    }
}

/// A breadth-first subset construction that can be paused. It takes classes in order, so the
/// numbers of its states depend only on the shape of the result.
pub(crate) struct Determinizer {
    subsets: Subsets,
    rows: Lists<Edge>,
    class_count: usize,
}

impl Determinizer {
    pub fn new(graph: &Graph) -> Result<Self> {
        let subsets = Subsets::new(graph)?;
        Ok(Self { subsets, rows: Lists::default(), class_count: graph.class_count })
    }

    pub fn state_count(&self) -> usize {
        self.subsets.table.len()
    }

    /// Goes on for about `steps`, and returns whether the construction is finished.
    pub fn advance(&mut self, steps: usize, watch: &Watch) -> Result<bool> {
        let end = self.subsets.work.saturating_add(steps);
        while self.rows.len() < self.subsets.table.len() {
            let before = self.subsets.work;
            if before >= end {
                return Ok(false);
            }
            self.subsets.expand(self.rows.len()..self.subsets.table.len(), &mut self.rows)?;
            watch.tick(self.subsets.work - before, || Progress {
                states: self.subsets.table.len(),
                bytes: self.subsets.bytes() + self.rows.bytes(),
            })?;
        }
        Ok(true)
    }

    pub fn finish(self) -> (Graph, SubsetTable) {
        let states = (0..self.rows.len()).map(StateId::at);
        let initial = states.clone().take(1).collect();
        let finals = states.filter(|&state| self.subsets.is_final(state)).collect();
        let graph = Graph { rows: self.rows, initial, finals, class_count: self.class_count };
        (graph, self.subsets.table)
    }
}

pub(crate) fn determinize(graph: &Graph, watch: &Watch) -> Result<(Graph, SubsetTable)> {
    let mut determinizer = Determinizer::new(graph)?;
    determinizer.advance(usize::MAX, watch)?;
    Ok(determinizer.finish())
}
