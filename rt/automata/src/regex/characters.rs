//! Sets of characters.

use std::ops::RangeInclusive;

use crate::alphabet::{FIRST_CHARACTER, Key};

/// Sorted ranges of code points, with gaps between them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Characters(Vec<(u32, u32)>);

pub(super) const DIGITS: &[(char, char)] = &[('0', '9')];
pub(super) const WORD: &[(char, char)] = &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
pub(super) const LINE_ENDS: &[(char, char)] =
    &[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')];
pub(super) const SPACES: &[(char, char)] = &[
    ('\t', '\r'),
    (' ', ' '),
    ('\u{a0}', '\u{a0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{2000}', '\u{200a}'),
    ('\u{2028}', '\u{2029}'),
    ('\u{202f}', '\u{202f}'),
    ('\u{205f}', '\u{205f}'),
    ('\u{3000}', '\u{3000}'),
    ('\u{feff}', '\u{feff}'),
];

impl Characters {
    pub fn new(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1 + 1;
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(ranges)
    }

    pub fn of(ranges: &[(char, char)]) -> Self {
        Self::new(ranges.iter().map(|&(first, last)| (first.into(), last.into())).collect())
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    fn contains(&self, code: u32) -> bool {
        self.0.get(self.0.partition_point(|range| range.1 < code)).is_some_and(|r| r.0 <= code)
    }

    /// The other characters from 0 to `last`.
    pub fn complement(&self, last: u32) -> Self {
        let starts = std::iter::once(0).chain(self.0.iter().map(|range| range.1 + 1));
        let ends = self.0.iter().map(|range| range.0).chain([last + 1]);
        Self(starts.zip(ends).filter(|(start, end)| start < end).map(|(s, e)| (s, e - 1)).collect())
    }

    /// With every character that differs from a member only in case.
    pub fn in_any_case(&self, cases: &Cases) -> Self {
        let families = cases.0.chunk_by(|a, b| a.0 == b.0);
        let met = families.filter(|family| family.iter().any(|&(_, code)| self.contains(code)));
        Self::new(met.flatten().map(|&(_, code)| (code, code)).chain(self.0.clone()).collect())
    }

    /// Digits become numbers, as in every source without types.
    pub fn keys(&self) -> Vec<RangeInclusive<Key>> {
        let (zero, nine) = (Key::from(b'0'), Key::from(b'9'));
        let mut keys = Vec::new();
        for (first, last) in self.0.iter().map(|&(first, last)| (Key::from(first), Key::from(last)))
        {
            keys.push(FIRST_CHARACTER + first..=FIRST_CHARACTER + last.min(zero - 1));
            keys.push(FIRST_CHARACTER + first.max(nine + 1)..=FIRST_CHARACTER + last);
            if last >= zero {
                keys.push(first.max(zero) - zero..=last.min(nine) - zero);
            }
        }
        keys.retain(|range| !range.is_empty());
        keys
    }
}

/// Each character that has other cases, after the form that they share; sorted.
pub(super) struct Cases(Vec<(u32, u32)>);

impl Cases {
    /// JavaScript compares upper cases, or with the `u` flag simple case foldings.
    pub fn new(is_unicode: bool) -> Self {
        fn only(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
            characters.next().filter(|_| characters.len() == 0)
        }
        let shared = |character: char| {
            let upper = only(character.to_uppercase()).unwrap_or(character);
            match is_unicode {
                true if character != 'ı' => only(upper.to_lowercase()).unwrap_or(upper),
                false if character.is_ascii() || !upper.is_ascii() => upper,
                _ => character,
            }
        };
        let last = if is_unicode { '\u{1ffff}' } else { '\u{ffff}' };
        let changed = ('\0'..=last).map(|c| (shared(c).into(), c.into())).filter(|(a, b)| a != b);
        let mut pairs: Vec<(u32, u32)> = changed.flat_map(|(a, b)| [(a, a), (a, b)]).collect();
        pairs.sort_unstable();
        pairs.dedup();
        Self(pairs)
    }
}
