//! Which characters are alike under the flag `i`.

use super::CharSet;

/// Each character that has other cases, with the next of them in a cycle; sorted.
type Orbits = [(u32, u32)];

static UPPER_CASE: &Orbits = &include!(concat!(env!("OUT_DIR"), "/upper_case_orbits.rs"));
static SIMPLE: &Orbits = &include!(concat!(env!("OUT_DIR"), "/folding_orbits.rs"));

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Folding {
    /// Without the flag `i`.
    Exact,
    /// With `i` alone: by upper case, but nothing beyond ASCII is like anything within it.
    UpperCase,
    /// With `i` and either `u` or `v`: by Unicode's simple case folding.
    Simple,
}

impl Folding {
    fn orbits(self) -> &'static Orbits {
        match self {
            Self::Exact => &[],
            Self::UpperCase => UPPER_CASE,
            Self::Simple => SIMPLE,
        }
    }

    /// The characters that are like `code`, without itself.
    fn others(self, code: u32) -> impl Iterator<Item = u32> {
        let orbits = self.orbits();
        let next = move |&member: &u32| {
            let index = orbits.binary_search_by_key(&member, |pair| pair.0).ok()?;
            Some(orbits[index].1).filter(|&next| next != code)
        };
        std::iter::successors(next(&code), next)
    }

    /// The same character for all that are alike.
    pub(crate) fn canonical(self, code: u32) -> u32 {
        self.others(code).fold(code, u32::min)
    }

    /// `set` with every character that is like a member.
    pub(crate) fn close(self, set: CharSet) -> CharSet {
        let (orbits, mut added) = (self.orbits(), Vec::new());
        for &(first, last) in set.ranges() {
            let from = &orbits[orbits.partition_point(|pair| pair.0 < first)..];
            let members = from.iter().take_while(|pair| pair.0 <= last);
            // A cycle that is not within the range leaves it somewhere.
            for &(code, _) in members.filter(|pair| !(first..=last).contains(&pair.1)) {
                added.extend(self.others(code).map(|other| (other, other)));
            }
        }
        if added.is_empty() { set } else { CharSet::new([set.ranges(), &added].concat()) }
    }
}
