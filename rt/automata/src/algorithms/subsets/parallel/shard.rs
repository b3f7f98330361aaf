//! The part of the index of subsets that one thread fills.

use super::piece::Piece;
use crate::algorithms::hash_index::HashIndex;
use crate::model::StateId;
use crate::model::subset_table::{SubsetTable, same};

/// How far ahead of its use a slot is fetched.
const LOOK_AHEAD: usize = 16;

#[derive(Default)]
#[repr(align(128))]
pub(super) struct Shard {
    pub index: HashIndex,
    /// For each of its open edges in the round, the target's number. For a new subset, it is the
    /// count of all older ones plus its first position.
    pub found: Vec<StateId>,
    /// The slot and the position of each new subset.
    new: Vec<(usize, usize)>,
}

impl Shard {
    pub fn new_count(&self) -> usize {
        self.new.len()
    }

    /// Gives the last round's new subsets their `numbers`, which are by position.
    pub fn renumber(&mut self, numbers: &[StateId]) {
        self.new
            .drain(..)
            .for_each(|(slot, position)| self.index.renumber(slot, numbers[position]));
    }

    /// The most subsets that it can have after the round.
    pub fn most_after(&self, shard: usize, round: &[Piece]) -> usize {
        self.index.len() + round.iter().map(|piece| piece.by_shard[shard].len()).sum::<usize>()
    }

    /// The index has room for them.
    pub fn look_up(&mut self, shard: usize, round: &[Piece], table: &SubsetTable) {
        self.found.clear();
        let subset = |id: StateId| match id.index().checked_sub(table.len()) {
            None => table.get(id),
            Some(position) => {
                let piece = &round[round.partition_point(|piece| piece.start <= position) - 1];
                piece.target(&piece.open[position - piece.start])
            }
        };
        for piece in round {
            let own = &piece.by_shard[shard];
            for (at, &(hash, place)) in own.iter().enumerate() {
                if let Some(&(later, _)) = own.get(at + LOOK_AHEAD) {
                    self.index.prefetch(later);
                }
                let position = piece.start + place as usize;
                let is_same = |id| same(subset(id), piece.target(&piece.open[place as usize]));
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
