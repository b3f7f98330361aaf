//! The rest of a subset construction on several threads, with the numbers that one thread gives.
//!
//! Open subsets are taken a round at a time, and their edges are made in pieces. The targets are
//! looked up in an index that is divided by hash into a shard for each thread, where a new subset is
//! known by its first position in the round. One pass in order then gives it its number.
//!
//! While most edges lead to new subsets, that pass is long, and runs beside the next round's pieces.
//! Otherwise it goes first, so that a piece can look up the old subsets in its own core's cache.

mod piece;
mod shard;

use std::sync::{Mutex, PoisonError};

use super::{Batch, Steps, Subsets};
use crate::model::subset_table::{SubsetTable, hash};
use crate::model::{Edge, StateId};
use crate::util::{Crew, Csr, Progress, Result, Threshold, with_wide_vectors};
use piece::{Numbered, Piece, shard_of};
use shard::Shard;

/// About the steps in one piece.
pub(super) const PIECE: Threshold = Threshold::new(1 << 15, 16);
const PIECES_PER_THREAD: usize = 4;

/// The rows and the subsets so far.
struct Output<'a> {
    table: SubsetTable,
    rows: &'a mut Csr<Edge>,
    /// The targets of the last round's open edges, by position.
    numbers: Vec<StateId>,
}

impl Output<'_> {
    /// Adds the round's rows and its new subsets.
    fn add(&mut self, round: &[Piece], shards: &[Shard]) -> Result<()> {
        let Self { table, rows, numbers } = self;
        let (older, mut done) = (table.len(), vec![0; shards.len()]);
        numbers.clear();
        for piece in round {
            let edges = rows.append(&piece.edges, &piece.row_ends)?;
            for edge in &piece.open {
                let shard = edge.shard as usize;
                let mut target = shards[shard].found[done[shard]];
                done[shard] += 1;
                if target.index() == older + numbers.len() {
                    target = StateId::after(table.len())?;
                    table.push(piece.target(edge))?;
                } else if let Some(position) = target.index().checked_sub(older) {
                    target = numbers[position];
                }
                numbers.push(target);
                edges[edge.place as usize].target = target;
            }
        }
        Ok(())
    }
}

/// What each thread makes edges with, while none has it.
struct Tools(Mutex<Vec<(Steps, Batch)>>);

impl Tools {
    fn step(&self, piece: &mut Piece, numbered: Option<&Numbered>) {
        let free = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut steps, mut batch) = free().pop().expect("there are some for each thread");
        with_wide_vectors(
            #[inline(always)]
            || piece.step(&mut steps, &mut batch, numbered),
        );
        free().push((steps, batch));
    }
}

struct Construction<'a> {
    output: Output<'a>,
    tools: Tools,
    shards: Vec<Shard>,
    /// The pieces that have been looked up, and those that follow them.
    round: Vec<Piece>,
    next: Vec<Piece>,
    /// How many subsets have been given to pieces.
    taken: usize,
    /// The steps that so many subsets have taken of late.
    cost: (usize, usize),
}

impl<'a> Construction<'a> {
    fn new(subsets: Subsets, rows: &'a mut Csr<Edge>, threads: usize) -> Self {
        let Subsets { steps, table, work, .. } = subsets;
        let mut shards: Vec<Shard> = (0..threads).map(|_| Shard::default()).collect();
        for subset in (0..table.len()).map(StateId::at) {
            let hash = hash(table.get(subset));
            let index = &mut shards[shard_of(hash, threads)].index;
            index.reserve(index.len() + 1);
            _ = index.find(hash, |_| false).map_err(|slot| index.put(slot, hash, subset));
        }
        let piece = |_| Piece::new(table.layout(), threads);
        let [round, next] = [(); 2].map(|()| (0..threads * PIECES_PER_THREAD).map(piece).collect());
        let tools = std::iter::repeat_n(steps, threads).map(|steps| (steps, Batch::default()));
        let (tools, taken) = (Tools(Mutex::new(tools.collect())), rows.len());
        let output = Output { table, rows, numbers: Vec::new() };
        Self { output, tools, shards, round, next, taken, cost: (work, taken) }
    }

    fn finish(&mut self, crew: &Crew, progress: &Progress) -> Result<()> {
        while self.output.rows.len() < self.output.table.len() {
            let edges: usize = self.round.iter().map(|piece| piece.edges.len()).sum();
            let new: usize = self.shards.iter().map(Shard::new_count).sum();
            if 3 * new > edges {
                self.step_while_adding(crew)?;
            } else {
                self.step_after_adding(crew)?;
            }
            std::mem::swap(&mut self.round, &mut self.next);
            let (mut start, mut work, mut sources) = (0, 0, 0);
            for piece in &mut self.round {
                piece.start = start;
                start += piece.open.len();
                (work, sources) = (work + piece.work, sources + piece.sources.len());
            }
            self.cost = (self.cost.0 / 2 + work, self.cost.1 / 2 + sources);
            let Output { table, numbers, .. } = &self.output;
            // All grow in the same round, so that none waits for another's growing.
            let sizes =
                self.shards.iter().enumerate().map(|(at, it)| it.most_after(at, &self.round));
            let room = sizes.max().unwrap_or(0);
            crew.for_each(self.shards.iter_mut().enumerate(), |(place, shard)| {
                shard.renumber(numbers);
                shard.index.reserve(room);
                shard.look_up(place, &self.round, table);
            });
            progress.tick(work, table.len())?;
        }
        Ok(())
    }

    /// Shares out open subsets among the next pieces.
    fn deal(&mut self) {
        let (table, (work, subsets)) = (&self.output.table, self.cost);
        let most = (PIECE.get() * subsets / work.max(1)).max(1);
        let size = most.min((table.len() - self.taken).div_ceil(self.next.len()));
        for piece in &mut self.next {
            let sources = self.taken..table.len().min(self.taken + size);
            self.taken = sources.end;
            piece.sources.copy_from(table, sources);
        }
    }

    fn step_after_adding(&mut self, crew: &Crew) -> Result<()> {
        self.output.add(&self.round, &self.shards)?;
        self.shards.iter_mut().for_each(|shard| shard.renumber(&self.output.numbers));
        self.deal();
        let shards = self.shards.iter().map(|shard| &shard.index).collect();
        let numbered = Numbered { shards, table: &self.output.table };
        crew.for_each(self.next.iter_mut(), |piece| self.tools.step(piece, Some(&numbered)));
        Ok(())
    }

    fn step_while_adding(&mut self, crew: &Crew) -> Result<()> {
        enum Task<'a> {
            Add(&'a mut (dyn FnMut() + Send)),
            Step(&'a mut Piece),
        }
        self.deal();
        let mut outcome = Ok(());
        let add = &mut || outcome = self.output.add(&self.round, &self.shards);
        let tasks = [Task::Add(add)].into_iter().chain(self.next.iter_mut().map(Task::Step));
        crew.for_each(tasks, |task| match task {
            Task::Add(add) => add(),
            Task::Step(piece) => self.tools.step(piece, None),
        });
        outcome
    }
}

impl Subsets {
    /// Adds to `rows` those of all the subsets that have none yet, and gives the table.
    pub(super) fn finish_in_parallel(
        self,
        rows: &mut Csr<Edge>,
        progress: &Progress,
    ) -> Result<SubsetTable> {
        let (threads, mut outcome) = (progress.threads(), Ok(()));
        let mut construction = Construction::new(self, rows, threads);
        Crew::with(threads, &mut |crew| outcome = construction.finish(crew, progress));
        outcome.map(|()| construction.output.table)
    }
}
