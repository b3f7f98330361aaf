//! Sets of states as bits.

use crate::StateId;

/// The positions of the ones in `word`, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        (word != 0).then(|| {
            let position = word.trailing_zeros() as usize;
            word &= word - 1;
            position
        })
    })
}

/// Multiplies and folds, so that every bit of the result depends on every bit of `word`.
#[inline]
pub(crate) fn mix(word: u64) -> u64 {
    let product = u128::from(word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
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
        let words = self.words.iter().enumerate();
        words.flat_map(|(index, &word)| ones(word).map(move |bit| StateId::at(index * 64 + bit)))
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
