//! Numbering pairs of states as they come.

use crate::algorithms::hash_index::HashIndex;
use crate::model::{Graph, StateId};
use crate::util::{Result, mix, saturating_usize};

/// Once one in this many of all pairs has a number, a plain table replaces the hash index.
const SPARSEST_TABLE: usize = 24;
/// A larger table would take over an eighth of the address space, so the index stays.
const LARGEST_TABLE: usize = usize::MAX / 32;

pub(super) struct Pairs {
    pub list: Vec<[StateId; 2]>,
    index: HashIndex,
    /// Each pair's number plus one, by rows of `width`. Empty while the index is in use.
    table: Vec<u32>,
    width: usize,
    table_size: usize,
}

impl Pairs {
    pub fn new(left: &Graph, right: &Graph) -> Self {
        let (list, index, table) = Default::default();
        let width = right.state_count();
        let pairs = width.saturating_mul(left.state_count());
        let table_size = if pairs <= LARGEST_TABLE { pairs } else { usize::MAX };
        Self { list, index, table, width, table_size }
    }

    #[inline(always)]
    pub fn number(&mut self, pair: [StateId; 2]) -> Result<StateId> {
        let place = u64::from(pair[0].0) * self.width as u64 + u64::from(pair[1].0);
        let Some(slot) = self.table.get_mut(saturating_usize(place)) else {
            return self.number_by_hash(pair);
        };
        if *slot == 0 {
            *slot = StateId::after(self.list.len())?.0 + 1;
            self.list.push(pair);
        }
        Ok(StateId(*slot - 1))
    }

    #[inline]
    fn number_by_hash(&mut self, pair: [StateId; 2]) -> Result<StateId> {
        let hash = mix(u64::from(pair[0].0) << 32 | u64::from(pair[1].0));
        let state = self.index.find_or_add(hash, |id| self.list[id.index()] == pair)?;
        if state.index() == self.list.len() {
            self.list.push(pair);
            if self.list.len() >= self.table_size / SPARSEST_TABLE {
                self.make_table();
            }
        }
        Ok(state)
    }

    #[cold]
    fn make_table(&mut self) {
        self.index = HashIndex::default();
        self.table = vec![0; self.table_size];
        for (number, [p, q]) in (1..).zip(&self.list) {
            self.table[p.index() * self.width + q.index()] = number;
        }
    }
}
