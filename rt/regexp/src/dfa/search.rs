//! Runs the DFA over a subject.

use super::GaveUp;
use super::classes::ClassId;
use super::states::{StateId, States, Transition};
use crate::hir::Pattern;
use crate::nfa::{Nfa, Precision};
use crate::prefilter::Prefilter;
use crate::subject::{Anchoring, Subject, Unit};
use crate::syntax::Direction;

/// A turn to the prefilter costs as much as reading this many units.
const SKIP_COST: i64 = 10;
/// How far the prefilter may fall behind that before it is dropped, and the most that it can save.
const SKIP_CREDIT: i64 = 2000;

/// Where a forward search has found a match to end.
pub struct End {
    pub at: usize,
    /// No match starts before this place.
    pub floor: usize,
}

pub struct Dfa {
    states: States,
    /// `None` if it never stops turning to the prefilter.
    skip_credit: Option<i64>,
}

impl Dfa {
    /// A search asks its prefilter for help only if `skips`. A relaxed one always does, since each
    /// turn raises [`End::floor`].
    pub fn new(pattern: &Pattern, direction: Direction, precision: Precision, skips: bool) -> Self {
        let is_exact = precision == Precision::Exact;
        let states = States::new(Nfa::new(pattern, direction, precision), skips || !is_exact);
        Self { states, skip_credit: is_exact.then_some(SKIP_CREDIT) }
    }

    /// Where the first match from `start` on ends. With `is_hasty`, where the first to end does.
    pub fn find_end<U: Unit>(
        &mut self,
        subject: Subject<U>,
        start: usize,
        prefilter: Option<&Prefilter>,
        is_hasty: bool,
    ) -> Result<Option<End>, GaveUp> {
        let mut candidates = prefilter.map(|prefilter| prefilter.candidates(subject.units));
        let mut at = start;
        if let Some(candidates) = &mut candidates {
            let Some(candidate) = candidates.next(at) else { return Ok(None) };
            at = subject.align(candidate);
        }
        let anchoring =
            if prefilter.is_some() { Anchoring::Unanchored } else { Anchoring::Anchored };
        let mut state = self.states.start(subject.before(at), anchoring);
        let (mut end, mut floor, mut counted) = (None, at, start);
        loop {
            let (class, after, mut transition) =
                self.run(subject, &mut state, &mut at, Direction::Forward);
            if transition.has(Transition::UNKNOWN) {
                self.count_progress(&mut counted, at);
                transition = self.states.compute(state, class)?;
            }
            if transition.has(Transition::MATCH) {
                end = Some(at);
            }
            if transition.has(Transition::DEAD) || is_hasty && end.is_some() {
                break;
            }
            (state, at) = (transition.target(), after);
            if let Some(candidates) =
                candidates.as_mut().filter(|_| transition.has(Transition::IDLE))
            {
                let Some(candidate) = candidates.next(at) else { break };
                self.note_skip(candidate - at);
                at = subject.align(candidate);
                (state, floor) = (self.states.start(subject.before(at), anchoring), at);
            }
        }
        self.count_progress(&mut counted, at);
        Ok(end.map(|at| End { at, floor }))
    }

    /// The first place, from `floor` on, where a match that ends at `end` starts. There must be one.
    pub fn find_start<U: Unit>(
        &mut self,
        subject: Subject<U>,
        floor: usize,
        end: usize,
    ) -> Result<usize, GaveUp> {
        // The unit before `floor` is read to settle the assertions there.
        let cut = subject.align(floor.saturating_sub(1));
        let subject = Subject { units: &subject.units[cut..], ..subject };
        let (floor, mut at) = (floor - cut, end - cut);
        let mut state = self.states.start(subject.after(at), Anchoring::Anchored);
        let (mut start, mut counted) = (at, at);
        loop {
            let (class, before, mut transition) =
                self.run(subject, &mut state, &mut at, Direction::Backward);
            if at < floor {
                break;
            }
            if transition.has(Transition::UNKNOWN) {
                self.count_progress(&mut counted, at);
                transition = self.states.compute(state, class)?;
            }
            if transition.has(Transition::MATCH) {
                start = at;
            }
            if transition.has(Transition::DEAD) {
                break;
            }
            (state, at) = (transition.target(), before);
        }
        self.count_progress(&mut counted, at);
        Ok(cut + start)
    }

    /// Follows transitions up to one with a flag. Returns its class, where it leads, and itself.
    #[inline(always)]
    fn run<U: Unit>(
        &self,
        subject: Subject<U>,
        state: &mut StateId,
        at: &mut usize,
        direction: Direction,
    ) -> (ClassId, usize, Transition) {
        let states = &self.states;
        while let Some((code, next)) = subject.step(*at, direction) {
            let class = states.classes.of(code);
            let transition = states.transition(*state, class);
            let Some(target) = transition.plain() else { return (class, next, transition) };
            (*state, *at) = (target, next);
        }
        (states.classes.end(), *at, states.transition(*state, states.classes.end()))
    }

    #[inline(always)]
    fn count_progress(&mut self, counted: &mut usize, at: usize) {
        let passed = std::mem::replace(counted, at).abs_diff(at);
        self.states.progress = self.states.progress.saturating_add(passed);
    }

    #[inline(always)]
    fn note_skip(&mut self, length: usize) {
        let Some(credit) = &mut self.skip_credit else { return };
        *credit = SKIP_CREDIT.min(*credit + length as i64 - SKIP_COST);
        if *credit < 0 {
            self.states.stop_reporting_idle();
        }
    }
}
