//! Sets of characters.

/// Sorted, inclusive ranges of code points, with gaps between them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub(crate) fn new(mut ranges: Vec<(u32, u32)>) -> Self {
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

    pub(crate) fn single(code: u32) -> Self {
        Self(vec![(code, code)])
    }

    pub(crate) fn of(ranges: &[(char, char)]) -> Self {
        Self::new(ranges.iter().map(|&(first, last)| (first.into(), last.into())).collect())
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub(crate) fn contains(&self, code: u32) -> bool {
        self.meets_range(code, code)
    }

    /// Whether they share a member.
    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.0.iter().any(|&(first, last)| other.meets_range(first, last))
    }

    fn meets_range(&self, first: u32, last: u32) -> bool {
        self.0.get(self.0.partition_point(|range| range.1 < first)).is_some_and(|r| r.0 <= last)
    }

    /// Its member, if it has exactly one.
    pub(crate) fn only(&self) -> Option<u32> {
        match *self.0 {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// The other characters from 0 to `last`.
    pub(crate) fn complement(&self, last: u32) -> Self {
        let starts = std::iter::once(0).chain(self.0.iter().map(|range| range.1 + 1));
        let ends = self.0.iter().map(|range| range.0).chain([last + 1]);
        Self(starts.zip(ends).filter(|(start, end)| start < end).map(|(s, e)| (s, e - 1)).collect())
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        let last = char::MAX.into();
        Self::new([&self.complement(last).0[..], &other.0].concat()).complement(last)
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.difference(&other.complement(char::MAX.into()))
    }
}
