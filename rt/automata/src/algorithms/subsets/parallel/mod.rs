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
use crate::model::{Graph, StateId, StateSet};
use crate::util::{Crew, Progress, Result, Threshold, saturating_usize, with_wide_vectors};
use piece::{Numbered, Piece, shard_of};
use shard::Shard;

/// About the steps in one piece.
pub(super) const PIECE: Threshold = Threshold::new(1 << 15, 16);
const PIECES_PER_THREAD: usize = 4;

/// Adds the round's new subsets to `table`, and closes its open edges. Their targets are left in
/// `numbers` too, by position.
fn number(
    round: &mut [Piece],
    shards: &[Shard],
    table: &mut SubsetTable,
    numbers: &mut Vec<StateId>,
) -> Result<()> {
    let (older, mut done) = (table.len(), vec![0; shards.len()]);
    numbers.clear();
    for piece in round {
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
            piece.edges[edge.place as usize].target = target;
        }
    }
    Ok(())
}

fn add_rows(round: &[Piece], dfa: &mut Graph) -> Result<()> {
    for piece in round {
        let first = dfa.state_count();
        piece.finals.iter().for_each(|&at| _ = dfa.finals.insert(StateId::at(first + at as usize)));
        dfa.rows.append(&piece.edges, &piece.row_ends)?;
    }
    Ok(())
}

struct Tools {
    /// What each thread makes edges with, while none has it.
    free: Mutex<Vec<(Steps, Batch)>>,
    final_states: StateSet,
}

impl Tools {
    /// Makes the edges of `pieces`, while one thread runs `aside`.
    fn step_all(
        &self,
        pieces: &mut [Piece],
        numbered: Option<&Numbered>,
        crew: &Crew,
        aside: &mut (dyn FnMut() -> Result<()> + Send),
    ) -> Result<()> {
        let free = || self.free.lock().unwrap_or_else(PoisonError::into_inner);
        let step = |piece: &mut Piece| {
            let (mut steps, mut batch) = free().pop().expect("there are some for each thread");
            with_wide_vectors(
                #[inline(always)]
                || piece.step(&mut steps, &mut batch, numbered),
            );
            free().push((steps, batch));
            piece.find_finals(&self.final_states);
        };
        enum Task<'a, F> {
            Aside(F),
            Step(&'a mut Piece),
        }
        let mut outcome = Ok(());
        let tasks = [Task::Aside(|| outcome = aside())]
            .into_iter()
            .chain(pieces.iter_mut().map(Task::Step));
        crew.for_each(tasks, |task| match task {
            Task::Aside(mut aside) => aside(),
            Task::Step(piece) => step(piece),
        });
        outcome
    }
}

struct Construction<'a> {
    dfa: &'a mut Graph,
    table: SubsetTable,
    /// The targets of the last round's open edges, by position.
    numbers: Vec<StateId>,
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
    fn new(subsets: Subsets, dfa: &'a mut Graph, threads: usize) -> Self {
        let Subsets { steps, table, work, final_states, .. } = subsets;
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
        let tools = Tools { free: Mutex::new(tools.collect()), final_states };
        let (numbers, taken) = (Vec::new(), dfa.state_count());
        let cost = (saturating_usize(work.0), taken);
        Self { dfa, table, numbers, tools, shards, round, next, taken, cost }
    }

    fn finish(&mut self, crew: &Crew, progress: &Progress) -> Result<()> {
        while self.dfa.state_count() < self.table.len() {
            let edges: usize = self.round.iter().map(|piece| piece.edges.len()).sum();
            let new: usize = self.shards.iter().map(Shard::new_count).sum();
            if 3 * new > edges {
                self.step_while_numbering(crew)?;
            } else {
                self.step_after_numbering(crew)?;
            }
            std::mem::swap(&mut self.round, &mut self.next);
            let (mut start, mut work, mut sources) = (0, 0, 0);
            for piece in &mut self.round {
                piece.start = start;
                start += piece.open.len();
                (work, sources) = (work + piece.work, sources + piece.sources.len());
            }
            self.cost = (self.cost.0 / 2 + work, self.cost.1 / 2 + sources);
            let (table, numbers) = (&self.table, &self.numbers);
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
        let (table, (work, subsets)) = (&self.table, self.cost);
        let most = (PIECE.get() * subsets / work.max(1)).max(1);
        let size = most.min((table.len() - self.taken).div_ceil(self.next.len()));
        for piece in &mut self.next {
            let sources = self.taken..table.len().min(self.taken + size);
            self.taken = sources.end;
            piece.sources.copy_from(table, sources);
        }
    }

    fn step_after_numbering(&mut self, crew: &Crew) -> Result<()> {
        number(&mut self.round, &self.shards, &mut self.table, &mut self.numbers)?;
        self.shards.iter_mut().for_each(|shard| shard.renumber(&self.numbers));
        self.deal();
        let shards = self.shards.iter().map(|shard| &shard.index).collect();
        let numbered = Some(&Numbered { shards, table: &self.table });
        self.tools.step_all(&mut self.next, numbered, crew, &mut || add_rows(&self.round, self.dfa))
    }

    fn step_while_numbering(&mut self, crew: &Crew) -> Result<()> {
        self.deal();
        self.tools.step_all(&mut self.next, None, crew, &mut || {
            number(&mut self.round, &self.shards, &mut self.table, &mut self.numbers)?;
            add_rows(&self.round, self.dfa)
        })
    }
}

impl Subsets {
    /// Adds to `dfa` all the subsets that are no state of it yet, and gives the table.
    pub(super) fn finish_in_parallel(
        self,
        dfa: &mut Graph,
        progress: &Progress,
    ) -> Result<SubsetTable> {
        let (threads, mut outcome) = (progress.threads(), Ok(()));
        let mut construction = Construction::new(self, dfa, threads);
        Crew::with(threads, &mut |crew| outcome = construction.finish(crew, progress));
        outcome.map(|()| construction.table)
    }
}
