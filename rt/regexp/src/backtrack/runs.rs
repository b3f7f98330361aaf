//! Loops over one set, such as `\w+`. They are most of what patterns do, and each needs one frame
//! at most, however long it runs.

use std::rc::Rc;

use crate::hir::{Peek, PeekSet, Repetition, Set};
use crate::subject::{Subject, Unit};

/// A run that is longer than this is worth a vectorized search for its end.
const SHORT: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Greed {
    /// Greedy, and giving back could not help.
    Possessive,
    Greedy,
    Lazy,
}

pub struct Run {
    set: Rc<Set>,
    pub greed: Greed,
    min: u32,
    /// How many characters it may take after the first `min`.
    pub extra: u32,
    /// What can stand after it.
    follow: PeekSet,
    /// The bytes that are not in the set, if they are few.
    stoppers: Option<[u8; 3]>,
    /// If it is lazy, the Latin-1 units that it takes without trying the rest of the pattern.
    passed: Box<[bool]>,
}

/// Where the characters of `set` from `at` on end.
#[inline(always)]
pub fn span<U: Unit>(set: &Set, subject: Subject<U>, mut at: usize) -> usize {
    while let Some((code, after)) = subject.next(at)
        && set.contains(code)
    {
        at = after;
    }
    at
}

impl Run {
    pub fn new(set: Rc<Set>, repetition: &Repetition, follow: PeekSet, is_last: bool) -> Self {
        let &Repetition { min, max, is_greedy, .. } = repetition;
        let greed = match is_greedy {
            _ if set.peeks & follow == PeekSet::NONE || min == max => Greed::Possessive,
            true if is_last => Greed::Possessive,
            true => Greed::Greedy,
            false => Greed::Lazy,
        };
        let stoppers = PeekSet::ANY.without(set.peeks).few_bytes();
        let passes = |byte| set.peeks.without(follow).contains(Peek::of(byte));
        let passed = (0..=u8::MAX).take_while(|_| greed == Greed::Lazy).map(passes).collect();
        Self { set, greed, min, extra: max - min, follow, stoppers, passed }
    }

    /// Whether it is the same as a [`span`] of its set, and no faster.
    pub fn is_span(&self) -> bool {
        let is_unbounded = self.extra == Repetition::UNBOUNDED - self.min;
        self.greed == Greed::Possessive && is_unbounded && self.stoppers.is_none()
    }

    /// Where the required characters end, or else where they fall short.
    #[inline(always)]
    pub fn take_required<U: Unit>(
        &self,
        subject: Subject<U>,
        mut at: usize,
    ) -> Result<usize, usize> {
        for _ in 0..self.min {
            at = self.take_one(subject, at).ok_or(at)?;
        }
        Ok(at)
    }

    #[inline(always)]
    pub fn take_one<U: Unit>(&self, subject: Subject<U>, at: usize) -> Option<usize> {
        subject.next(at).filter(|&(code, _)| self.set.contains(code)).map(|(_, after)| after)
    }

    /// Where as many optional characters as possible end.
    #[inline(always)]
    pub fn take_all<U: Unit>(&self, subject: Subject<U>, mut at: usize) -> usize {
        if subject.has_pairs() {
            for _ in 0..self.extra {
                let Some(after) = self.take_one(subject, at) else { break };
                at = after;
            }
            return at;
        }
        let units = &subject.units[..subject.len().min(at.saturating_add(self.extra as usize))];
        let (set, stoppers) = (&*self.set, U::as_bytes(units).zip(self.stoppers));
        let near = if stoppers.is_some() { units.len().min(at + SHORT) } else { units.len() };
        while at < near {
            if !set.contains(units[at].into()) {
                return at;
            }
            at += 1;
        }
        let Some((bytes, [a, b, c])) = stoppers else { return at };
        memchr::memchr3(a, b, c, &bytes[at..]).map_or(bytes.len(), |length| at + length)
    }

    #[inline(always)]
    fn may_end<U: Unit>(&self, subject: Subject<U>, at: usize) -> bool {
        self.follow.contains(Peek::at(subject.units, at)) && subject.pair_around(at).is_none()
    }

    /// The last place from `floor` to `at` where the rest of the pattern might go on.
    #[inline(always)]
    pub fn last_end<U: Unit>(&self, subject: Subject<U>, floor: usize, at: usize) -> Option<usize> {
        (floor..at + 1).rfind(|&end| self.may_end(subject, end))
    }

    /// The first such place from `at` on and how many of `left` characters are left there, or else
    /// where the run stops.
    #[inline(always)]
    pub fn first_end<U: Unit>(
        &self,
        subject: Subject<U>,
        mut at: usize,
        mut left: u32,
    ) -> Result<(usize, u32), usize> {
        let within = &subject.units[at..subject.len().min(at.saturating_add(left as usize))];
        let passes = |&&unit: &&U| self.passed.get(unit.into() as usize) == Some(&true);
        let count = within.iter().take_while(passes).count();
        (at, left) = (at + count, left - count as u32);
        while !self.may_end(subject, at) {
            left = left.checked_sub(1).ok_or(at)?;
            at = self.take_one(subject, at).ok_or(at)?;
        }
        Ok((at, left))
    }
}
