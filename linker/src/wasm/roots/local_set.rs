//! A set of a function's locals.

#[derive(Clone, PartialEq, Eq)]
pub struct LocalSet(Vec<u64>);

impl LocalSet {
    pub fn empty(locals: usize) -> Self {
        Self(vec![0; locals.div_ceil(64)])
    }

    pub fn insert(&mut self, local: u32) {
        self.0[local as usize / 64] |= 1 << (local % 64);
    }

    pub fn remove(&mut self, local: u32) {
        self.0[local as usize / 64] &= !(1 << (local % 64));
    }

    /// Each of these three says whether it has changed the set.
    pub fn add_all(&mut self, other: &Self) -> bool {
        self.combine(other, |own, other| own | other)
    }

    pub fn remove_all(&mut self, other: &Self) -> bool {
        self.combine(other, |own, other| own & !other)
    }

    pub fn keep_only(&mut self, other: &Self) -> bool {
        self.combine(other, |own, other| own & other)
    }

    fn combine(&mut self, other: &Self, how: impl Fn(u64, u64) -> u64) -> bool {
        let words = self.0.iter_mut().zip(&other.0);
        words.fold(false, |changed, (own, &other)| {
            changed | (std::mem::replace(own, how(*own, other)) != *own)
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (0..).step_by(64).zip(&self.0).flat_map(|(first, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| first + rest.trailing_zeros())
        })
    }
}
