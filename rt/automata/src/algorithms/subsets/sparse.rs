//! Steps on subsets that list only their blocks with members.
//!
//! Each pair of a class and a block that some edge leads to has a slot. A step ORs its members'
//! bits into the slots, then reads the touched slots in order, which sorts the successors for free.

use super::{Batch, Successor};
use crate::algorithms::epsilon::Closure;
use crate::model::subset_table::{block_members, blocks, hash};
use crate::model::{ClassId, Graph, StateId};
use crate::util::{Csr, Result, ones};

/// A state's successors within one block, on one class.
#[derive(Clone, Copy, Default)]
pub(super) struct BlockTargets {
    /// The class at first, the slot later.
    slot: u32,
    block: u32,
    bits: u32,
}

pub(super) fn rows_in_blocks(graph: &Graph) -> Result<Csr<BlockTargets>> {
    let mut rows = Csr::with_capacity(graph.state_count(), graph.edge_count());
    for edges in graph.rows.iter() {
        for run in edges.chunk_by(|a, b| a.key() / 32 == b.key() / 32) {
            if !run[0].is_epsilon() {
                let bits = run.iter().fold(0, |bits, edge| bits | 1 << (edge.target.0 % 32));
                rows.push(BlockTargets { slot: run[0].class.0, block: run[0].target.0 / 32, bits });
            }
        }
        rows.close()?;
    }
    Ok(rows)
}

#[derive(Clone)]
pub(super) struct SparseSteps {
    rows: Csr<BlockTargets>,
    /// In the order of class and block. The bits are 0 between steps.
    slots: Vec<Slot>,
    touched: Vec<u64>,
    touched_words: Vec<u32>,
    /// Where ε-closures would make the rows too long, each successor is closed instead.
    closure: Option<Closure>,
}

#[derive(Clone, Copy)]
struct Slot {
    class: ClassId,
    block: u32,
    bits: u32,
}

impl SparseSteps {
    pub fn new(graph: &Graph, mut rows: Csr<BlockTargets>, closure: Option<Closure>) -> Self {
        let by_class = Csr::grouped(graph.class_count, || {
            rows.items().iter().enumerate().map(|(at, entry)| (entry.slot as usize, at as u32))
        });
        let entries = rows.items_mut();
        let mut slots = Vec::new();
        let mut last_class = vec![ClassId::EPSILON; graph.state_count().div_ceil(32)];
        let mut slot_of = vec![0; last_class.len()];
        for (class, places) in by_class.iter().enumerate() {
            let (class, first) = (ClassId::at(class), slots.len());
            for block in places.iter().map(|&at| entries[at as usize].block) {
                if std::mem::replace(&mut last_class[block as usize], class) != class {
                    slots.push(Slot { class, block, bits: 0 });
                }
            }
            slots[first..].sort_unstable_by_key(|slot| slot.block);
            for (number, slot) in slots.iter().enumerate().skip(first) {
                slot_of[slot.block as usize] = number as u32;
            }
            for &at in places {
                entries[at as usize].slot = slot_of[entries[at as usize].block as usize];
            }
        }
        let words = slots.len().div_ceil(64);
        let touched_words = vec![0; words + 1];
        Self { rows, slots, touched: vec![0; words], touched_words, closure }
    }

    /// Adds the successors of `subset` to `batch`, and returns the steps that this took.
    #[inline(always)]
    pub fn step(&mut self, subset: &[u64], batch: &mut Batch) -> usize {
        let (first, start) = (batch.successors.len(), batch.used);
        let mut work = match *subset {
            [word] if (word as u32).is_power_of_two() => self.copy_row(word, batch),
            _ => self.merge_rows(subset, batch),
        };
        let mut end = batch.used;
        for successor in batch.successors[first..].iter_mut().rev() {
            (successor.end, successor.hash) = (end, hash(&batch.words[successor.start..end]));
            end = successor.start;
        }
        if let Some(closure) = &mut self.closure {
            work += close_successors(closure, batch, first);
        }
        work + 2 * (batch.used - start)
    }

    /// The successors of a subset with one member, whose row is in order already.
    #[inline(always)]
    fn copy_row(&self, word: u64, batch: &mut Batch) -> usize {
        let mut class = ClassId::EPSILON;
        for row in block_members(word).map(|state| &self.rows[state]) {
            batch.room(row.len());
            for entry in row {
                let slot = self.slots[entry.slot as usize];
                append(Slot { bits: entry.bits, ..slot }, &mut class, batch);
            }
        }
        4
    }

    #[inline(always)]
    fn merge_rows(&mut self, subset: &[u64], batch: &mut Batch) -> usize {
        let (work, words) = if self.touched.len() <= 64 {
            self.scatter::<false>(subset)
        } else {
            self.scatter::<true>(subset)
        };
        let mut class = ClassId::EPSILON;
        for &index in &self.touched_words[..words] {
            let touched = std::mem::take(&mut self.touched[index as usize]);
            batch.room(64);
            for bit in ones(touched) {
                let slot = &mut self.slots[index as usize * 64 + bit];
                append(*slot, &mut class, batch);
                slot.bits = 0;
            }
        }
        work + words
    }

    /// Returns the steps taken, and how many of `touched_words` to look at. They are `LISTED` as
    /// they come if there are too many for the bits of one word.
    #[inline(always)]
    fn scatter<const LISTED: bool>(&mut self, subset: &[u64]) -> (usize, usize) {
        let (slots, touched) = (self.slots.as_mut_slice(), self.touched.as_mut_slice());
        let (mut work, mut listed, mut summary) = (0, 0, 0u64);
        for &word in subset {
            for state in block_members(word) {
                let row = &self.rows[state];
                work += row.len() + 4;
                for entry in row {
                    slots[entry.slot as usize].bits |= entry.bits;
                    let word = &mut touched[entry.slot as usize / 64];
                    if LISTED {
                        self.touched_words[listed] = entry.slot / 64;
                        listed += usize::from(*word == 0);
                    } else {
                        summary |= 1 << (entry.slot / 64 % 64);
                    }
                    *word |= 1 << (entry.slot % 64);
                }
            }
        }
        self.touched_words[..listed].sort_unstable();
        for index in ones(summary) {
            self.touched_words[listed] = index as u32;
            listed += 1;
        }
        (work, listed)
    }
}

/// Adds a word to the successor on `class`, or starts the next. The batch has room for it.
#[inline(always)]
fn append(slot: Slot, class: &mut ClassId, batch: &mut Batch) {
    if slot.class != *class {
        *class = slot.class;
        batch.successors.push(Successor { class: slot.class, start: batch.used, end: 0, hash: 0 });
    }
    batch.words[batch.used] = u64::from(slot.block) << 32 | u64::from(slot.bits);
    batch.used += 1;
}

fn close_successors(closure: &mut Closure, batch: &mut Batch, first: usize) -> usize {
    let (mut states, mut work) = (Vec::new(), 0);
    for index in first..batch.successors.len() {
        let Successor { class, start, end, .. } = batch.successors[index];
        let members = batch.words[start..end].iter().flat_map(|&word| block_members(word));
        states.extend(members.map(StateId::at));
        closure.close(&mut states);
        states.sort_unstable();
        work += 8 * states.len();
        batch.words.truncate(batch.used);
        batch.words.extend(blocks(states.drain(..)));
        let (start, end) = (batch.used, batch.words.len());
        batch.successors[index] =
            Successor { class, start, end, hash: hash(&batch.words[start..]) };
        batch.used = end;
    }
    work
}
