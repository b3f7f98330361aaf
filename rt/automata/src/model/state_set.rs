//! Sets of states as bits.

use super::ids::StateId;
use crate::util::ones;

/// The states whose bits are set, in order.
#[inline]
pub(crate) fn states_in(words: &[u64]) -> impl Iterator<Item = StateId> + '_ {
    let words = words.iter().enumerate();
    words.flat_map(|(index, &word)| ones(word).map(move |bit| StateId::at(index * 64 + bit)))
}

/// A set of states that grows as needed.
#[derive(Clone, Debug, Default)]
pub(crate) struct StateSet {
    words: Vec<u64>,
}

impl StateSet {
    /// Returns whether `state` is new.
    #[inline]
    pub fn insert(&mut self, state: StateId) -> bool {
        let (index, bit) = (state.index() / 64, 1 << (state.0 % 64));
        if index >= self.words.len() {
            self.words.resize(index + 1, 0);
        }
        let is_new = self.words[index] & bit == 0;
        self.words[index] |= bit;
        is_new
    }

    #[inline]
    pub fn remove(&mut self, state: StateId) {
        if let Some(word) = self.words.get_mut(state.index() / 64) {
            *word &= !(1 << (state.0 % 64));
        }
    }

    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        self.word(state.index() / 64) >> (state.0 % 64) & 1 != 0
    }

    /// The states `64 * index..64 * (index + 1)`.
    #[inline]
    pub fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = StateId> + '_ {
        states_in(&self.words)
    }
}

impl FromIterator<StateId> for StateSet {
    fn from_iter<I: IntoIterator<Item = StateId>>(states: I) -> Self {
        let mut set = Self::default();
        for state in states {
            set.insert(state);
        }
        set
    }
}

/// A relation between states: a row of bits for each.
#[derive(Clone)]
pub(crate) struct Relation {
    words: Vec<u64>,
    width: usize,
}

impl Relation {
    pub fn new(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(64).max(1);
        Self { words: vec![0; rows * width], width }
    }

    /// The words in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn row(&self, state: StateId) -> &[u64] {
        &self.words[state.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, state: StateId) -> &mut [u64] {
        &mut self.words[state.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn has(&self, state: StateId, member: StateId) -> bool {
        self.row(state)[member.index() / 64] >> (member.0 % 64) & 1 != 0
    }

    #[inline]
    pub fn members(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        states_in(self.row(state))
    }

    /// The relation among the states `kept`, numbered by their places there.
    pub fn restricted(&self, kept: &[StateId]) -> Self {
        let mut numbers = vec![None; self.width * 64];
        kept.iter().zip(0u32..).for_each(|(old, new)| numbers[old.index()] = Some(new));
        let mut relation = Self::new(kept.len(), kept.len());
        for (row, &old) in relation.words.chunks_mut(relation.width).zip(kept) {
            for new in self.members(old).filter_map(|member| numbers[member.index()]) {
                row[new as usize / 64] |= 1 << (new % 64);
            }
        }
        relation
    }
}
