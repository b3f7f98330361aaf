//! One thread's share of a round: some subsets in a row, and their edges.

use std::ops::Range;

use crate::algorithms::hash_index::HashIndex;
use crate::algorithms::subsets::{BATCH, Batch, LOOK_UP_STEPS, Steps, Successor};
use crate::model::subset_table::{Layout, SubsetTable, same};
use crate::model::{Edge, StateId, StateSet};

/// The subsets that have numbers, for a piece to look its successors up in.
pub(super) struct Numbered<'a> {
    pub shards: Vec<&'a HashIndex>,
    pub table: &'a SubsetTable,
}

impl Numbered<'_> {
    #[inline(always)]
    fn index(&self, successor: &Successor) -> &HashIndex {
        self.shards[shard_of(successor.hash, self.shards.len())]
    }

    /// Much of what a look-up reads was written by another core.
    #[inline(always)]
    fn prefetch(&self, successors: &[Successor]) {
        for successor in successors {
            self.index(successor).prefetch(successor.hash);
        }
        for successor in successors {
            if let Some(subset) = self.index(successor).likely(successor.hash) {
                self.table.prefetch(subset);
            }
        }
    }
}

/// An edge whose target is still to be looked up.
pub(super) struct OpenEdge {
    pub place: u32,
    pub shard: u32,
    words: Range<u32>,
}

/// By the half of the hash that an index does not look at.
#[inline(always)]
pub(super) fn shard_of(hash: u64, shards: usize) -> usize {
    (((hash & 0xffff_ffff) * shards as u64) >> 32) as usize
}

/// It has cache lines of its own, since its neighbours are with other threads.
#[repr(align(128))]
pub(super) struct Piece {
    pub sources: SubsetTable,
    pub edges: Vec<Edge>,
    pub row_ends: Vec<usize>,
    /// The places of the sources that are final.
    pub finals: Vec<u32>,
    pub open: Vec<OpenEdge>,
    words: Vec<u64>,
    /// The hashes and places of the open edges that each shard looks up.
    pub by_shard: Vec<Vec<(u64, u32)>>,
    /// The position of its first open edge among those of the round.
    pub start: usize,
    pub work: usize,
}

impl Piece {
    pub fn new(layout: Layout, shards: usize) -> Self {
        let (edges, row_ends, finals, open, words, start, work) = Default::default();
        let (sources, by_shard) = (SubsetTable::new(layout), vec![Vec::new(); shards]);
        Self { sources, edges, row_ends, finals, open, words, by_shard, start, work }
    }

    /// Makes the edges of its sources. Those to a subset that `numbered` lacks stay open.
    #[inline(always)]
    pub fn step(&mut self, steps: &mut Steps, batch: &mut Batch, numbered: Option<&Numbered>) {
        self.edges.clear();
        self.row_ends.clear();
        self.open.clear();
        self.words.clear();
        self.by_shard.iter_mut().for_each(Vec::clear);
        self.work = self.sources.len();
        while self.row_ends.len() < self.sources.len() {
            batch.clear();
            while self.row_ends.len() < self.sources.len() && batch.successors.len() < BATCH {
                self.work += steps.step(self.sources.get(StateId::at(self.row_ends.len())), batch);
                self.row_ends.push(self.edges.len() + batch.successors.len());
            }
            if let Some(numbered) = numbered {
                numbered.prefetch(&batch.successors);
            }
            for successor in &batch.successors {
                let words = &batch.words[successor.start..successor.end];
                let target = match numbered {
                    Some(all) => all
                        .index(successor)
                        .find(
                            successor.hash,
                            #[inline(always)]
                            |id| same(all.table.get(id), words),
                        )
                        .ok(),
                    None => None,
                };
                if target.is_none() {
                    self.leave_open(successor.hash, words);
                }
                self.edges.push(Edge::new(successor.class, target.unwrap_or_default()));
            }
        }
        self.work += LOOK_UP_STEPS * self.edges.len();
    }

    pub fn find_finals(&mut self, final_states: &StateSet) {
        let places = 0..self.sources.len() as u32;
        self.finals.clear();
        self.finals.extend(places.filter(|&at| self.sources.meets(StateId(at), final_states)));
    }

    #[inline(always)]
    fn leave_open(&mut self, hash: u64, words: &[u64]) {
        let (shard, start) = (shard_of(hash, self.by_shard.len()), self.words.len() as u32);
        match words {
            &[only] => self.words.push(only),
            _ => self.words.extend_from_slice(words),
        }
        self.by_shard[shard].push((hash, self.open.len() as u32));
        let (place, words) = (self.edges.len() as u32, start..self.words.len() as u32);
        self.open.push(OpenEdge { place, shard: shard as u32, words });
    }

    /// The subset that an open edge leads to.
    #[inline(always)]
    pub fn target(&self, edge: &OpenEdge) -> &[u64] {
        &self.words[edge.words.start as usize..edge.words.end as usize]
    }
}
