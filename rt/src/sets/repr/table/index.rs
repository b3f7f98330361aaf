//! How a table of more than a few entries finds one by its packed key.
//!
//! A slot is 0, or holds one more than an entry's number. A *hashed* index is probed linearly, and
//! keeps some of the hash in a slot's spare bits. For the other kind see [`super::direct`].

use super::direct::Spread;
use super::{PackedKey, Payload, SMALLEST_WITH_TAIL, Table};

const LARGEST_UNINDEXED: usize = 8;
/// A smaller table would not win back the time to choose.
const FEWEST_DIRECT: usize = SMALLEST_WITH_TAIL;

#[inline]
pub fn hashed_slots(capacity: usize) -> usize {
    if capacity > LARGEST_UNINDEXED { 2 * capacity } else { 0 }
}

#[inline]
fn home(packed: PackedKey) -> u32 {
    (packed.scattered() >> 32) as u32
}

impl<V: Payload> Table<V> {
    /// The number of an entry filed under this packed key that `accept` takes.
    #[inline(always)]
    pub fn probe(self, packed: PackedKey, mut accept: impl FnMut(usize) -> bool) -> Option<usize> {
        if let Some(direct) = self.direct() {
            let slot = self.slot(direct.position(packed)?).get();
            return (slot as usize).checked_sub(1).filter(|&index| accept(index));
        }
        let (mask, hash) = (self.mask(), packed.scattered());
        let mut position = if mask == 0 { 0 } else { home(packed) };
        loop {
            let index = if mask == 0 {
                if position as usize == self.end() {
                    return None;
                }
                position
            } else {
                let slot = self.slot(position).get();
                if slot == 0 {
                    return None;
                }
                // Bits of another hash put this past every entry.
                (slot ^ (hash as u32 & !mask)).wrapping_sub(1)
            } as usize;
            if self.room().get(index).is_some_and(|entry| entry.packed.get() == packed)
                && accept(index)
            {
                return Some(index);
            }
            position = position.wrapping_add(1);
        }
    }

    /// The entries that can be found, by their numbers.
    fn packed_keys(&self) -> impl Iterator<Item = (usize, PackedKey)> {
        let all = self.places().iter().map(|entry| entry.packed.get()).enumerate();
        all.filter(|(_, packed)| packed.stamp().is_none() && *packed != PackedKey::PENDING)
    }

    /// `None` unless a direct index of at most this many slots would serve.
    #[inline]
    pub(super) fn spread(self, most_slots: usize) -> Option<Spread> {
        (self.len() >= FEWEST_DIRECT)
            .then(|| Spread::of(self.packed_keys().map(|(_, packed)| packed), most_slots))?
    }

    /// Fills an empty index, directly if there is a spread.
    #[inline(never)]
    pub(super) fn build_index(self, spread: Option<Spread>) {
        self.set_direct(spread.map(|spread| spread.over(self.mask() as usize + 1)));
        if spread.is_none() {
            self.packed_keys().for_each(|(index, packed)| self.enter_by_hash(index, packed));
        } else if !self.packed_keys().all(|(index, packed)| self.enter_directly(index, packed)) {
            self.turn_to_hashing();
        }
    }

    /// The entry must have its packed key already.
    #[inline]
    pub(super) fn enter_in_index(self, index: usize, packed: PackedKey) {
        if self.direct().is_some() {
            if !self.enter_directly(index, packed) {
                self.turn_to_hashing();
            }
        } else if self.mask() != 0 {
            self.enter_by_hash(index, packed);
        }
    }

    /// The table may get a direct index again when it grows.
    #[cold]
    pub(super) fn turn_to_hashing(self) {
        self.set_direct(None);
        (0..=self.mask()).for_each(|position| self.slot(position).set(0));
        self.build_index(None);
    }

    #[inline]
    fn enter_directly(self, index: usize, packed: PackedKey) -> bool {
        let position = self.direct().and_then(|direct| direct.position(packed));
        position.is_some_and(|position| self.slot(position).replace(index as u32 + 1) == 0)
    }

    #[inline]
    fn enter_by_hash(self, index: usize, packed: PackedKey) {
        let mut position = home(packed);
        while self.slot(position).get() != 0 {
            position = position.wrapping_add(1);
        }
        self.slot(position).set(packed.scattered() as u32 & !self.mask() | (index as u32 + 1));
    }

    pub(super) fn remove_from_index(self, index: usize, packed: PackedKey) {
        let mask = self.mask();
        if let Some(position) = self.direct().and_then(|direct| direct.position(packed)) {
            return self.slot(position).set(0);
        } else if mask == 0 {
            return;
        }
        let mut gap = home(packed);
        while self.slot(gap).get() & mask != index as u32 + 1 {
            gap = gap.wrapping_add(1);
        }
        // Later slots of the same run move up, unless that would put them before their homes.
        let mut next = gap.wrapping_add(1);
        while self.slot(next).get() != 0 {
            let moved = self.slot(next).get();
            let start = home(self.room()[(moved & mask) as usize - 1].packed.get());
            if next.wrapping_sub(start) & mask >= next.wrapping_sub(gap) & mask {
                self.slot(gap).set(moved);
                gap = next;
            }
            next = next.wrapping_add(1);
        }
        self.slot(gap).set(0);
    }
}
