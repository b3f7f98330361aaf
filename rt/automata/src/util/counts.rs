//! Counts that may not fit in a `usize` of 32 bits.

use std::ops::{Add, AddAssign, Sub};

/// What does not fit becomes `usize::MAX`, which is past every length and more than can be
/// allocated. On 64 bits this is no code at all.
#[inline(always)]
pub fn saturating_usize(count: u64) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}

/// All the steps that an algorithm has taken. They pass 2^32 within seconds.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Work(pub u64);

impl Add<usize> for Work {
    type Output = Self;

    #[inline(always)]
    fn add(self, steps: usize) -> Self {
        Self(self.0 + steps as u64)
    }
}

impl AddAssign<usize> for Work {
    #[inline(always)]
    fn add_assign(&mut self, steps: usize) {
        *self = *self + steps;
    }
}

impl Sub for Work {
    type Output = usize;

    #[inline(always)]
    fn sub(self, earlier: Self) -> usize {
        saturating_usize(self.0 - earlier.0)
    }
}
