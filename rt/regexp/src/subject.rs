//! The text that is searched, the assertions on it, and what a search finds in it.

use std::ops::{BitAnd, BitOr, Range};

use crate::syntax::{Assertion, Direction, GroupId};
use crate::unicode::{Folding, join_surrogates};

/// `u8` for Latin-1 and `u16` for UTF-16.
pub trait Unit: Copy + Eq + Into<u32> + TryFrom<u16> {
    const IS_WIDE: bool;

    /// The same units, if they are bytes, for which there are vectorized searches.
    fn as_bytes(units: &[Self]) -> Option<&[u8]>;
}

impl Unit for u8 {
    const IS_WIDE: bool = false;

    #[inline]
    fn as_bytes(units: &[u8]) -> Option<&[u8]> {
        Some(units)
    }
}

impl Unit for u16 {
    const IS_WIDE: bool = true;

    #[inline]
    fn as_bytes(_: &[u16]) -> Option<&[u8]> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchoring {
    /// A match may start at the given place or after it.
    Unanchored,
    /// It must start there.
    Anchored,
}

#[derive(Clone, Copy)]
pub struct Subject<'a, U> {
    pub units: &'a [U],
    /// Whether a surrogate pair is one character.
    pub joins_pairs: bool,
}

impl<U: Unit> Subject<'_, U> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.units.len()
    }

    #[inline(always)]
    pub fn has_pairs(self) -> bool {
        U::IS_WIDE && self.joins_pairs
    }

    /// The code point of the pair that `at` is in the middle of.
    #[inline(always)]
    pub fn pair_around(self, at: usize) -> Option<u32> {
        if !self.has_pairs() {
            return None;
        }
        let unit = |at| self.units.get(at).map(|&unit: &U| unit.into());
        join_surrogates(unit(at.wrapping_sub(1))?, unit(at)?)
    }

    /// The start of the character that `at` is in.
    #[inline(always)]
    pub fn align(self, at: usize) -> usize {
        at - usize::from(self.pair_around(at).is_some())
    }

    /// The character after `at`, and where it ends.
    #[inline(always)]
    pub fn next(self, at: usize) -> Option<(u32, usize)> {
        let unit = (*self.units.get(at)?).into();
        let pair = if unit >= 0xd800 { self.pair_around(at + 1) } else { None };
        Some(pair.map_or((unit, at + 1), |code| (code, at + 2)))
    }

    /// The character before `at`, and where it starts.
    #[inline(always)]
    pub fn previous(self, at: usize) -> Option<(u32, usize)> {
        let unit = (*self.units.get(at.wrapping_sub(1))?).into();
        let pair = if unit >= 0xd800 { self.pair_around(at - 1) } else { None };
        Some(pair.map_or((unit, at - 1), |code| (code, at - 2)))
    }

    #[inline(always)]
    pub fn step(self, at: usize, direction: Direction) -> Option<(u32, usize)> {
        match direction {
            Direction::Forward => self.next(at),
            Direction::Backward => self.previous(at),
        }
    }

    #[inline(always)]
    pub fn before(self, at: usize) -> Neighbour {
        self.after(at.wrapping_sub(1))
    }

    #[inline(always)]
    pub fn after(self, at: usize) -> Neighbour {
        self.units.get(at).map_or(Neighbour::EDGE, |&unit| Neighbour::of(unit.into()))
    }
}

/// What assertions need to know of the character on one side of a place.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Neighbour(pub u8);

impl Neighbour {
    /// There is none.
    pub const EDGE: Self = Self(1);
    pub const LINE_END: Self = Self(2);
    pub const WORD: Self = Self(4);
    pub const FOLDED_WORD: Self = Self(8);
    /// How many values there are.
    pub const COUNT: usize = 16;

    #[inline(always)]
    pub fn of(code: u32) -> Self {
        static LATIN1: [Neighbour; 256] = {
            let (mut table, mut byte) = ([Neighbour(0); 256], 0u8);
            while byte.is_ascii() {
                if byte.is_ascii_alphanumeric() || byte == b'_' {
                    table[byte as usize] = Neighbour::WORD;
                } else if byte == b'\n' || byte == b'\r' {
                    table[byte as usize] = Neighbour::LINE_END;
                }
                byte += 1;
            }
            table
        };
        match code {
            0..256 => LATIN1[code as usize],
            0x2028 | 0x2029 => Self::LINE_END,
            0x17f | 0x212a => Self::FOLDED_WORD,
            _ => Self(0),
        }
    }

    #[inline(always)]
    pub fn is(self, any_of: Self) -> bool {
        self.0 & any_of.0 != 0
    }
}

impl BitOr for Neighbour {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Neighbour {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// The kinds of neighbour that the assertion tells from the rest.
#[inline(always)]
pub fn looks_for(assertion: Assertion) -> Neighbour {
    match assertion {
        Assertion::Start | Assertion::End => Neighbour::EDGE,
        Assertion::LineStart | Assertion::LineEnd => Neighbour::EDGE | Neighbour::LINE_END,
        Assertion::WordBoundary { folding: Folding::Simple, .. } => {
            Neighbour::WORD | Neighbour::FOLDED_WORD
        }
        Assertion::WordBoundary { .. } => Neighbour::WORD,
    }
}

#[inline(always)]
pub fn holds(assertion: Assertion, before: Neighbour, after: Neighbour) -> bool {
    let wanted = looks_for(assertion);
    match assertion {
        Assertion::Start | Assertion::LineStart => before.is(wanted),
        Assertion::End | Assertion::LineEnd => after.is(wanted),
        Assertion::WordBoundary { is_negated, .. } => {
            (before.is(wanted) != after.is(wanted)) != is_negated
        }
    }
}

/// In a slot whose group has not matched.
pub const UNSET: u32 = u32::MAX;

/// The start and end of a match, and then of each group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Captures<'a>(pub &'a [u32]);

impl Captures<'_> {
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.0[0] as usize..self.0[1] as usize
    }

    /// Without the whole match.
    #[inline]
    pub fn group_count(self) -> usize {
        self.0.len() / 2 - 1
    }

    /// Group 0 is the whole match.
    #[inline]
    pub fn group(self, number: usize) -> Option<Range<usize>> {
        Self::between(self.0.as_chunks().0.get(number)?)
    }

    /// The match, and then each group.
    #[inline]
    pub fn groups(self) -> impl ExactSizeIterator<Item = Option<Range<usize>>> {
        self.0.as_chunks().0.iter().map(Self::between)
    }

    #[inline(always)]
    fn between(&[start, end]: &[u32; 2]) -> Option<Range<usize>> {
        (start != UNSET && end != UNSET).then_some(start as usize..end as usize)
    }

    /// The one of these groups that has matched.
    pub fn any_of(self, groups: &[GroupId]) -> Option<Range<usize>> {
        groups.iter().find_map(|group| self.group(group.number()))
    }
}
