//! Copying a table, to grow it or to have one of one's own.

use super::direct::Spread;
use super::{Entry, LARGEST, PackedKey, Payload, Place, Table, index, rounded};

impl<V: Payload> Table<V> {
    /// A copy with room for half as many again, at least.
    #[must_use]
    pub fn grown(self) -> Self {
        self.resized(self.len() + self.len() / 2 + 1)
    }

    /// A copy without the gaps, so that an entry keeps its number if none was ever removed.
    #[must_use]
    pub fn resized(self, capacity: usize) -> Self {
        self.moved(0, capacity)
    }

    /// A copy without the gaps, whose entries start at number `first`.
    #[inline(never)]
    pub(super) fn moved(self, first: usize, capacity: usize) -> Self {
        let capacity = rounded(capacity.max(first + self.len()));
        let spread = self.spread(4 * capacity.min(LARGEST / 2));
        let slots = index::hashed_slots(capacity).max(spread.map_or(0, Spread::slots));
        let copy = Self::allocate(capacity, slots);
        copy.room()[..first].iter().for_each(|unused| unused.packed.set(PackedKey::removed(0)));
        copy.take_entries(self, first, self.iter());
        copy.0.first.set(first as u32);
        copy.0.end.set((first + self.len()) as u32);
        if slots != 0 {
            copy.build_index(spread);
        }
        copy
    }

    /// Keeps the gaps, which spares it a new index.
    #[inline(never)]
    pub fn exact_copy(self) -> Self {
        let slots = if self.mask() == 0 { 0 } else { self.mask() + 1 };
        let copy = Self::allocate(self.room().len(), slots as usize);
        copy.take_entries(self, 0, self.places().iter().map(Place::read));
        (0..slots).for_each(|position| copy.slot(position).set(self.slot(position).get()));
        copy.set_direct(self.direct());
        copy.0.first.set(self.0.first.get());
        copy.0.end.set(self.0.end.get());
        copy.0.stamp.set(self.0.stamp.get());
        copy
    }

    #[inline]
    fn take_entries(self, source: Self, first: usize, entries: impl Iterator<Item = Entry<V>>) {
        for (new, old) in self.room()[first..].iter().zip(entries) {
            new.packed.set(old.packed);
            new.key.set(old.key);
            new.value.set(old.value);
        }
        self.0.len.set(source.0.len.get());
        self.0.sum.set(source.sum());
        self.0.header.note_cells(source.holds_cells());
        self.0.is_deep.set(source.0.is_deep.get());
        self.tracker().copy_from(source.tracker());
    }

    /// The table for a further owner.
    #[inline]
    #[must_use]
    pub fn shared(self) -> Self {
        self.sharers().set(self.sharers().get().saturating_add(1));
        self
    }

    /// This table if it has no other owner, else a copy.
    #[inline]
    #[must_use]
    pub fn unshared(self) -> Self {
        if self.sharers().get() == 0 {
            return self;
        }
        self.sharers().update(|count| count - 1);
        self.exact_copy()
    }
}
