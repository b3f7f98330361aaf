//! How a table of more than a few entries finds one by its digest.
//!
//! A slot is 0, or holds one more than an entry's number. A *hashed* index is probed linearly, and
//! keeps some of the hash in a slot's spare bits. For the other kind see [`super::direct`].

use super::direct::Spread;
use super::{Digest, Payload, SMALLEST_WITH_TAIL, Table};

const LARGEST_UNINDEXED: usize = 8;
/// A smaller table would not win back the time to choose.
const FEWEST_DIRECT: usize = SMALLEST_WITH_TAIL;

#[inline]
pub fn hashed_slots(capacity: usize) -> usize {
    if capacity > LARGEST_UNINDEXED { 2 * capacity } else { 0 }
}

#[inline]
fn home(digest: Digest) -> u32 {
    (digest.scattered() >> 32) as u32
}

impl<V: Payload> Table<V> {
    /// The number of an entry filed under this digest that `accept` takes.
    #[inline(always)]
    pub fn probe(self, digest: Digest, mut accept: impl FnMut(usize) -> bool) -> Option<usize> {
        if let Some(direct) = self.direct() {
            let slot = self.slot(direct.position(digest)?).get();
            return (slot as usize).checked_sub(1).filter(|&index| accept(index));
        }
        let (mask, hash) = (self.mask(), digest.scattered());
        let mut position = if mask == 0 { 0 } else { home(digest) };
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
            if self.room().get(index).is_some_and(|entry| entry.digest.get() == digest)
                && accept(index)
            {
                return Some(index);
            }
            position = position.wrapping_add(1);
        }
    }

    /// The entries that can be found, by their numbers.
    fn digests(&self) -> impl Iterator<Item = (usize, Digest)> {
        let all = self.places().iter().map(|entry| entry.digest.get()).enumerate();
        all.filter(|(_, digest)| digest.stamp().is_none() && *digest != Digest::PENDING)
    }

    /// `None` unless a direct index of at most this many slots would serve.
    #[inline]
    pub(super) fn spread(self, most_slots: usize) -> Option<Spread> {
        (self.len() >= FEWEST_DIRECT)
            .then(|| Spread::of(self.digests().map(|(_, digest)| digest), most_slots))?
    }

    /// Fills an empty index, directly if there is a spread.
    #[inline(never)]
    pub(super) fn build_index(self, spread: Option<Spread>) {
        self.set_direct(spread.map(|spread| spread.over(self.mask() as usize + 1)));
        if spread.is_none() {
            self.digests().for_each(|(index, digest)| self.enter_by_hash(index, digest));
        } else if !self.digests().all(|(index, digest)| self.enter_directly(index, digest)) {
            self.turn_to_hashing();
        }
    }

    /// The entry must have its digest already.
    #[inline]
    pub(super) fn enter_in_index(self, index: usize, digest: Digest) {
        if self.direct().is_some() {
            if !self.enter_directly(index, digest) {
                self.turn_to_hashing();
            }
        } else if self.mask() != 0 {
            self.enter_by_hash(index, digest);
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
    fn enter_directly(self, index: usize, digest: Digest) -> bool {
        let position = self.direct().and_then(|direct| direct.position(digest));
        position.is_some_and(|position| self.slot(position).replace(index as u32 + 1) == 0)
    }

    #[inline]
    fn enter_by_hash(self, index: usize, digest: Digest) {
        let mut position = home(digest);
        while self.slot(position).get() != 0 {
            position = position.wrapping_add(1);
        }
        self.slot(position).set(digest.scattered() as u32 & !self.mask() | (index as u32 + 1));
    }

    pub(super) fn remove_from_index(self, index: usize, digest: Digest) {
        let mask = self.mask();
        if let Some(position) = self.direct().and_then(|direct| direct.position(digest)) {
            return self.slot(position).set(0);
        } else if mask == 0 {
            return;
        }
        let mut gap = home(digest);
        while self.slot(gap).get() & mask != index as u32 + 1 {
            gap = gap.wrapping_add(1);
        }
        // Later slots of the same run move up, unless that would put them before their homes.
        let mut next = gap.wrapping_add(1);
        while self.slot(next).get() != 0 {
            let moved = self.slot(next).get();
            let start = home(self.room()[(moved & mask) as usize - 1].digest.get());
            if next.wrapping_sub(start) & mask >= next.wrapping_sub(gap) & mask {
                self.slot(gap).set(moved);
                gap = next;
            }
            next = next.wrapping_add(1);
        }
        self.slot(gap).set(0);
    }
}
