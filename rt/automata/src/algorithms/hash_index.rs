//! A hash index over things that are stored elsewhere and numbered as they come.

use crate::model::StateId;
use crate::util::{Result, prefetch};

/// Open addressing. A slot holds the top half of a hash above an id plus one, or 0 if it is free.
/// The top bits also choose the slot, so growing is one pass in order that looks at no key.
pub(crate) struct HashIndex {
    slots: Vec<u64>,
    shift: u32,
    len: usize,
}

impl Default for HashIndex {
    fn default() -> Self {
        Self { slots: vec![0; 1 << 8], shift: 64 - 8, len: 0 }
    }
}

impl HashIndex {
    #[inline(always)]
    pub fn prefetch(&self, hash: u64) {
        prefetch(&self.slots[(hash >> self.shift) as usize]);
    }

    /// The first id that seems to have `hash`.
    #[inline(always)]
    pub fn likely(&self, hash: u64) -> Option<StateId> {
        self.find(hash, |_| true).ok()
    }

    /// The id that has `hash` and for which `is_same` holds, or else the next id, which is added.
    #[inline(always)]
    pub fn find_or_add(&mut self, hash: u64, is_same: impl Fn(StateId) -> bool) -> Result<StateId> {
        let place = match self.find(hash, is_same) {
            Ok(id) => return Ok(id),
            Err(place) => place,
        };
        let id = StateId::after(self.len)?;
        self.put(place, hash, id);
        self.reserve(self.len);
        Ok(id)
    }

    /// The id that has `hash` and for which `is_same` holds, or else the free slot for it.
    #[inline(always)]
    pub fn find(
        &self,
        hash: u64,
        is_same: impl Fn(StateId) -> bool,
    ) -> std::result::Result<StateId, usize> {
        let mut place = (hash >> self.shift) as usize;
        loop {
            let slot = self.slots[place];
            if slot == 0 {
                return Err(place);
            }
            let id = StateId(slot as u32 - 1);
            if slot >> 32 == hash >> 32 && is_same(id) {
                return Ok(id);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    /// Fills the slot that [`Self::find`] has just given. Room for it has been reserved.
    #[inline(always)]
    pub fn put(&mut self, place: usize, hash: u64, id: StateId) {
        self.len += 1;
        self.slots[place] = hash >> 32 << 32 | u64::from(id.0 + 1);
    }

    /// Changes the id in a slot that was filled since the last reservation.
    #[inline(always)]
    pub fn renumber(&mut self, place: usize, id: StateId) {
        self.slots[place] = self.slots[place] >> 32 << 32 | u64::from(id.0 + 1);
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Makes room for `count` ids in all. It may be a little over half full, since many
    /// constructions end just above a power of two.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) {
        while count > self.slots.len() / 16 * 9 {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let doublings = if self.slots.len() < 1 << 18 { 2 } else { 1 };
        let mut slots = vec![0; self.slots.len() << doublings];
        self.shift -= doublings;
        for &slot in self.slots.iter().filter(|&&slot| slot != 0) {
            let mut place = (slot >> self.shift) as usize;
            while slots[place] != 0 {
                place = (place + 1) & (slots.len() - 1);
            }
            slots[place] = slot;
        }
        self.slots = slots;
    }
}
