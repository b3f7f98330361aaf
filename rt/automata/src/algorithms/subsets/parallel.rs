//! The rest of a subset construction on several threads, with the numbers that one thread gives.
//!
//! Open subsets are taken a round at a time. Their successors are computed in pieces, and looked up
//! in an index that is divided by hash into a shard for each thread. There a new subset is known by
//! its first position in the round. One pass in order then gives it its number, while the other
//! threads compute the next round's successors.

use std::sync::{Mutex, PoisonError};

use super::{Batch, Steps, Subsets};
use crate::algorithms::hash_index::HashIndex;
use crate::model::subset_table::{SubsetTable, hash, same};
use crate::model::{Edge, StateId};
use crate::util::{Crew, Csr, Progress, Result, Threshold, with_wide_vectors};

/// About the steps in one piece.
pub(super) const PIECE: Threshold = Threshold::new(1 << 15, 16);
const PIECES_PER_THREAD: usize = 4;
/// How far ahead of a look-up its slot is fetched.
const LOOK_AHEAD: usize = 16;

/// Some subsets in a row, and their successors.
struct Piece {
    sources: SubsetTable,
    batch: Batch,
    row_ends: Vec<usize>,
    /// The hashes and places of the successors that each shard looks up.
    by_shard: Vec<Vec<(u64, u32)>>,
    /// The position of its first successor in the round.
    start: usize,
    work: usize,
}

impl Piece {
    #[inline(always)]
    fn step(&mut self, steps: &mut Steps) {
        self.batch.clear();
        self.row_ends.clear();
        self.work = 0;
        for source in (0..self.sources.len()).map(StateId::at) {
            self.work += steps.step(self.sources.get(source), &mut self.batch);
            self.row_ends.push(self.batch.successors.len());
        }
        self.work += 8 * self.batch.successors.len() + self.sources.len();
        self.by_shard.iter_mut().for_each(Vec::clear);
        let shards = self.by_shard.len();
        for (successor, place) in self.batch.successors.iter().zip(0..) {
            self.by_shard[shard_of(successor.hash, shards)].push((successor.hash, place));
        }
    }

    #[inline(always)]
    fn words(&self, place: usize) -> &[u64] {
        let successor = &self.batch.successors[place];
        &self.batch.words[successor.start..successor.end]
    }
}

/// By the half of the hash that an index does not look at.
#[inline(always)]
fn shard_of(hash: u64, shards: usize) -> usize {
    (((hash & 0xffff_ffff) * shards as u64) >> 32) as usize
}

#[derive(Default)]
struct Shard {
    index: HashIndex,
    /// For each of its successors in the round, the subset's number. For a new subset, it is the
    /// number of all older ones plus its first position.
    found: Vec<StateId>,
    /// The slot and the position of each new subset.
    new: Vec<(usize, usize)>,
}

impl Shard {
    /// `numbers` has those of the last round's new subsets, by position.
    fn look_up(&mut self, shard: usize, round: &[Piece], table: &SubsetTable, numbers: &[StateId]) {
        self.new
            .drain(..)
            .for_each(|(slot, position)| self.index.renumber(slot, numbers[position]));
        self.index.reserve(round.iter().map(|piece| piece.by_shard[shard].len()).sum());
        self.found.clear();
        let subset = |id: StateId| match id.index().checked_sub(table.len()) {
            None => table.get(id),
            Some(position) => {
                let piece = &round[round.partition_point(|piece| piece.start <= position) - 1];
                piece.words(position - piece.start)
            }
        };
        for piece in round {
            let own = &piece.by_shard[shard];
            for (at, &(hash, place)) in own.iter().enumerate() {
                if let Some(&(later, _)) = own.get(at + LOOK_AHEAD) {
                    self.index.prefetch(later);
                }
                let position = piece.start + place as usize;
                let is_same = |id| same(subset(id), piece.words(place as usize));
                self.found.push(self.index.find(hash, is_same).unwrap_or_else(|slot| {
                    let id = StateId::at(table.len() + position);
                    self.index.put(slot, hash, id);
                    self.new.push((slot, position));
                    id
                }));
            }
        }
    }
}

/// Adds the round's rows and new subsets, and leaves the numbers of those in `numbers`.
fn number(
    round: &[Piece],
    shards: &[Shard],
    (table, rows, numbers): (&mut SubsetTable, &mut Csr<Edge>, &mut Vec<StateId>),
) -> Result<()> {
    let (older, mut done) = (table.len(), vec![0; shards.len()]);
    numbers.clear();
    for piece in round {
        let mut place = 0;
        for &end in &piece.row_ends {
            for successor in &piece.batch.successors[place..end] {
                let shard = shard_of(successor.hash, shards.len());
                let mut target = shards[shard].found[done[shard]];
                done[shard] += 1;
                if target.index() == older + numbers.len() {
                    target = StateId::after(table.len())?;
                    table.push(&piece.batch.words[successor.start..successor.end])?;
                } else if let Some(position) = target.index().checked_sub(older) {
                    target = numbers[position];
                }
                numbers.push(target);
                rows.push(Edge::new(successor.class, target));
            }
            rows.close()?;
            place = end;
        }
    }
    Ok(())
}

enum Task<'a> {
    Number(&'a mut (dyn FnMut() + Send)),
    Step(&'a mut Piece),
}

struct Construction<'a> {
    table: SubsetTable,
    rows: &'a mut Csr<Edge>,
    /// One for each thread, while no piece has it.
    steps: Mutex<Vec<Steps>>,
    shards: Vec<Shard>,
    /// The pieces that have been looked up, and those that follow them.
    round: Vec<Piece>,
    next: Vec<Piece>,
    /// Those of the last round's successors, by position.
    numbers: Vec<StateId>,
}

impl<'a> Construction<'a> {
    fn new(Subsets { steps, table, .. }: Subsets, rows: &'a mut Csr<Edge>, threads: usize) -> Self {
        let mut shards: Vec<Shard> = (0..threads).map(|_| Shard::default()).collect();
        shards.iter_mut().for_each(|shard| shard.index.reserve(2 * table.len() / threads));
        for subset in (0..table.len()).map(StateId::at) {
            let hash = hash(table.get(subset));
            let index = &mut shards[shard_of(hash, threads)].index;
            index.reserve(1);
            _ = index.find(hash, |_| false).map_err(|slot| index.put(slot, hash, subset));
        }
        let piece = |_| Piece {
            sources: SubsetTable::new(table.layout()),
            batch: Batch::default(),
            row_ends: Vec::new(),
            by_shard: vec![Vec::new(); threads],
            start: 0,
            work: 0,
        };
        let [round, next] = [(); 2].map(|()| (0..threads * PIECES_PER_THREAD).map(piece).collect());
        let steps = Mutex::new(vec![steps; threads]);
        Self { table, rows, steps, shards, round, next, numbers: Vec::new() }
    }

    /// `work` is the steps that the rows so far have taken.
    fn finish(&mut self, mut work: usize, crew: &Crew, progress: &Progress) -> Result<()> {
        let (mut taken, mut stepped) = (self.rows.len(), self.rows.len());
        while self.rows.len() < self.table.len() {
            // `work` and `stepped` tell what a subset has cost of late.
            let most = (PIECE.get() * stepped / work.max(1)).max(1);
            let size = most.min((self.table.len() - taken).div_ceil(self.next.len()));
            for piece in &mut self.next {
                let sources = taken..self.table.len().min(taken + size);
                taken = sources.end;
                piece.sources.copy_from(&self.table, sources);
            }
            self.number_and_step(crew)?;
            let (mut start, mut round_work) = (0, 0);
            for piece in &mut self.round {
                piece.start = start;
                start += piece.batch.successors.len();
                round_work += piece.work;
            }
            (work, stepped) = (work / 2 + round_work, stepped / 2 + taken - self.rows.len());
            crew.for_each(self.shards.iter_mut().enumerate(), |(place, shard)| {
                shard.look_up(place, &self.round, &self.table, &self.numbers);
            });
            progress.tick(round_work, self.table.len())?;
        }
        Ok(())
    }

    /// Ends one round, and begins the next.
    fn number_and_step(&mut self, crew: &Crew) -> Result<()> {
        let Self { table, rows, steps, shards, round, next, numbers } = self;
        let mut outcome = Ok(());
        let numbering = &mut || outcome = number(round, shards, (table, rows, numbers));
        let tasks = [Task::Number(numbering)].into_iter().chain(next.iter_mut().map(Task::Step));
        let free_steps = || steps.lock().unwrap_or_else(PoisonError::into_inner);
        crew.for_each(tasks, |task| match task {
            Task::Number(numbering) => numbering(),
            Task::Step(piece) => {
                let mut own = free_steps().pop().expect("there is one for each thread");
                with_wide_vectors(
                    #[inline(always)]
                    || piece.step(&mut own),
                );
                free_steps().push(own);
            }
        });
        std::mem::swap(round, next);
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
        let (work, threads, mut outcome) = (self.work, progress.threads(), Ok(()));
        let mut construction = Construction::new(self, rows, threads);
        Crew::with(threads, &mut |crew| outcome = construction.finish(work, crew, progress));
        outcome.map(|()| construction.table)
    }
}
