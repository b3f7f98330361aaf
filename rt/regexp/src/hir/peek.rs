//! Coarse sets of code units, for deciding quickly what cannot match.

use std::ops::{BitAnd, BitOr};

use crate::subject::Unit;
use crate::unicode::CharSet;

/// What stands at a place: a Latin-1 unit, some wider unit, or the end of the subject.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Peek(usize);

impl Peek {
    pub const WIDE: Self = Self(256);
    pub const END: Self = Self(257);
    pub const COUNT: usize = 258;

    #[inline(always)]
    pub fn of(unit: impl Unit) -> Self {
        Self(unit.into().min(256) as usize)
    }

    #[inline(always)]
    pub fn at<U: Unit>(units: &[U], at: usize) -> Self {
        units.get(at).map_or(Self::END, |&unit| Self::of(unit))
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0
    }

    pub fn as_byte(self) -> Option<u8> {
        self.0.try_into().ok()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PeekSet([u64; 5]);

impl PeekSet {
    pub const NONE: Self = Self([0; 5]);
    pub const ANY: Self = Self([!0, !0, !0, !0, 3]);

    /// The first units of the members of `set`, and their second units too.
    pub fn of(set: &CharSet) -> Self {
        let mut peeks = Self::NONE;
        for &(first, last) in set.ranges() {
            (first.min(256)..last.min(256) + 1)
                .for_each(|at| peeks.0[at as usize / 64] |= 1 << (at % 64));
        }
        peeks
    }

    pub fn with(mut self, peek: Peek) -> Self {
        self.0[peek.0 / 64] |= 1 << (peek.0 % 64);
        self
    }

    #[inline(always)]
    pub fn contains(&self, peek: Peek) -> bool {
        self.0[peek.0 / 64] >> (peek.0 % 64) & 1 != 0
    }

    /// Its Latin-1 units, if there are from one to three, which `memchr3` can search for.
    pub fn few_bytes(self) -> Option<[u8; 3]> {
        let mut bytes = self.iter().filter_map(Peek::as_byte);
        let first = bytes.next()?;
        let all = [first, bytes.next().unwrap_or(first), bytes.next().unwrap_or(first)];
        bytes.next().is_none().then_some(all)
    }

    pub fn iter(mut self) -> impl Iterator<Item = Peek> {
        std::iter::from_fn(move || {
            let (index, word) = self.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
            let bit = word.trailing_zeros() as usize;
            *word &= *word - 1;
            Some(Peek(64 * index + bit))
        })
    }

    pub fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & !other.0[index]))
    }
}

impl BitOr for PeekSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}

impl BitAnd for PeekSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }
}
