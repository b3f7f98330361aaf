//! The arena of subsets, which the subset construction fills and its result takes names from.

use std::ops::Range;

use super::ids::StateId;
use super::state_set::{StateSet, states_in};
use crate::util::{MAX_TRANSITIONS, Result, mix, ones, prefetch, too_many_items};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// A bit for each state, in this many words.
    Dense(usize),
    /// A word for each block of 32 states that has members, in order: its number above its bits.
    Sparse,
}

impl Layout {
    pub fn dense(state_count: usize) -> Self {
        Self::Dense(state_count.div_ceil(64).max(1))
    }

    /// Replaces `words` by those of the subset that has `members`, which are in order.
    pub fn encode(self, members: &[StateId], words: &mut Vec<u64>) {
        words.clear();
        let Self::Dense(width) = self else { return words.extend(blocks(members.iter().copied())) };
        words.resize(width, 0);
        members.iter().for_each(|state| words[state.index() / 64] |= 1 << (state.0 % 64));
    }
}

/// The sparse words of sorted states.
pub(crate) fn blocks(states: impl Iterator<Item = StateId>) -> impl Iterator<Item = u64> {
    let mut states = states.peekable();
    std::iter::from_fn(move || {
        let block = states.peek()?.0 / 32;
        let mut word = u64::from(block) << 32;
        while let Some(state) = states.next_if(|state| state.0 / 32 == block) {
            word |= 1 << (state.0 % 32);
        }
        Some(word)
    })
}

/// The states in one sparse word.
#[inline(always)]
pub(crate) fn block_members(word: u64) -> impl Iterator<Item = usize> {
    ones(word & 0xffff_ffff).map(move |bit| (word >> 32) as usize * 32 + bit)
}

#[inline(always)]
pub(crate) fn hash(words: &[u64]) -> u64 {
    const KEY: u64 = 0x1319_8a2e_0370_7345;
    let (pairs, rest) = words.as_chunks::<2>();
    let mut hash = 0u64;
    for &[first, second] in pairs {
        let product = crate::util::folded_product(first ^ KEY, second ^ KEY.rotate_left(29));
        hash = hash.rotate_left(23).wrapping_add(product);
    }
    if let [last] = rest {
        hash = hash.wrapping_mul(KEY) ^ last;
    }
    mix(hash).wrapping_mul(KEY)
}

/// `==` without the call to `memcmp`, which costs more than the few words of most subsets.
#[inline(always)]
pub(crate) fn same(left: &[u64], right: &[u64]) -> bool {
    match (left, right) {
        ([a], [b]) => a == b,
        _ => left.len() == right.len() && left.iter().zip(right).all(|(a, b)| a == b),
    }
}

pub(crate) struct SubsetTable {
    layout: Layout,
    words: Vec<u64>,
    /// Where each sparse subset starts, and where the last ends.
    starts: Vec<u32>,
    len: usize,
}

impl SubsetTable {
    pub fn new(layout: Layout) -> Self {
        Self { layout, words: Vec::new(), starts: vec![0], len: 0 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn get(&self, subset: StateId) -> &[u64] {
        let at = subset.index();
        match self.layout {
            Layout::Dense(width) => &self.words[at * width..][..width],
            Layout::Sparse => &self.words[self.starts[at] as usize..self.starts[at + 1] as usize],
        }
    }

    #[inline(always)]
    pub fn push(&mut self, subset: &[u64]) -> Result<()> {
        match subset {
            &[only] => self.words.push(only),
            _ => self.words.extend_from_slice(subset),
        }
        if self.layout == Layout::Sparse {
            if self.words.len() > MAX_TRANSITIONS {
                return Err(too_many_items());
            }
            self.starts.push(self.words.len() as u32);
        }
        self.len += 1;
        Ok(())
    }

    /// Replaces its subsets by those of `other` with these numbers. Both have the same layout.
    pub fn copy_from(&mut self, other: &Self, subsets: Range<usize>) {
        self.starts.clear();
        let words = match self.layout {
            Layout::Dense(width) => subsets.start * width..subsets.end * width,
            Layout::Sparse => {
                let starts = &other.starts[subsets.start..=subsets.end];
                self.starts.extend(starts.iter().map(|start| start - starts[0]));
                starts[0] as usize..starts[subsets.len()] as usize
            }
        };
        self.words.clear();
        self.words.extend_from_slice(&other.words[words]);
        self.len = subsets.len();
    }

    #[inline(always)]
    pub fn prefetch(&self, subset: StateId) {
        let words = self.get(subset);
        words.first().into_iter().chain(words.last()).for_each(prefetch);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.words[..])
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Replaces `members` by the subset's, in order. A number past the end is the empty set.
    pub fn list_members(&self, subset: StateId, members: &mut Vec<StateId>) {
        let words = if subset.index() < self.len { self.get(subset) } else { &[] };
        members.clear();
        match self.layout {
            Layout::Dense(_) => states_in(words).for_each(|state| members.push(state)),
            Layout::Sparse => {
                words.iter().for_each(|&word| members.extend(block_members(word).map(StateId::at)));
            }
        }
    }

    #[inline(always)]
    pub fn meets(&self, subset: StateId, states: &StateSet) -> bool {
        let words = self.get(subset).iter();
        match self.layout {
            Layout::Dense(_) => words.enumerate().any(|(at, word)| word & states.word(at) != 0),
            Layout::Sparse => words.copied().any(|word| {
                let block = (word >> 32) as usize;
                (states.word(block / 2) >> (block % 2 * 32) & word) as u32 != 0
            }),
        }
    }

    /// The number of members, and a word that has all the bits of a smaller subset's word.
    pub fn outline(&self, subset: StateId) -> (u32, u64) {
        let (mut size, mut folded) = (0, 0);
        for (index, &word) in self.get(subset).iter().enumerate() {
            let (place, bits) = match self.layout {
                Layout::Dense(_) => (index as u32, word),
                Layout::Sparse => ((word >> 32) as u32, word & 0xffff_ffff),
            };
            size += bits.count_ones();
            folded |= bits.rotate_left(place.wrapping_mul(23));
        }
        (size, folded)
    }

    #[inline]
    pub fn is_subset(&self, small: StateId, large: StateId) -> bool {
        let (small, large) = (self.get(small), self.get(large));
        if self.layout != Layout::Sparse {
            return small.iter().zip(large).all(|(a, b)| a & !b == 0);
        }
        let mut large = large.iter();
        small.iter().all(|&a| {
            large.find(|&&b| b >> 32 >= a >> 32).is_some_and(|&b| a >> 32 == b >> 32 && a & !b == 0)
        })
    }
}
