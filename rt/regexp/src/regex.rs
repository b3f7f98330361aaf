//! A compiled pattern, and the choice of an engine for each search.
//!
//! A pattern starts on the backtracker, which needs no preparation and is the fastest while it
//! seldom goes back. Its matches earn it fuel. Once that is spent, a regular pattern moves to the
//! DFA for good, and the backtracker only fills in the groups of a match that is known. Where the
//! DFA gives up or that too runs out of fuel, the simulation takes over. Every fuel allowance is
//! linear in the text passed, so the whole is.

use crate::backtrack::{Backtracker, Fuel, Outcome};
use crate::dfa::{Dfa, End, GaveUp};
use crate::hir::{Pattern, Peek, PeekSet};
use crate::nfa::{Precision, Simulation};
use crate::prefilter::Prefilter;
use crate::subject::{Anchoring, Captures, Subject, Unit};
use crate::syntax::{Assertion, Direction, Syntax};
use crate::unfinished::{MustStop, Unfinished};

/// The fuel that a pattern starts with, and the most that it can save.
const FULL_TANK: i64 = 4000;
/// What a search earns, besides one for each unit that it passes: about what the DFA would cost.
const EARNED_BY_SEARCH: i64 = 24;
/// What the simulation costs for each unit, at the least.
const SIMULATION_COST: i64 = 64;

/// Where a search begins. Each engine hands on to the next what it cannot do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Backtracker,
    Dfa,
    /// A DFA that accepts more than the pattern, and so can only rule a match out.
    RelaxedDfa,
    Simulation,
}

pub struct Regex {
    pattern: Pattern,
    joins_pairs: bool,
    /// Whether it can match only at the start of the subject.
    is_anchored: bool,
    /// A match lies within this many units of the end of the subject.
    last_units: usize,
    /// What can stand at the start of a match.
    first: PeekSet,
    engine: Engine,
    prefilter: Prefilter,
    backtracker: Backtracker,
    must_stop: MustStop,
    /// Each is made when it is first needed.
    forward: Option<Box<Dfa>>,
    backward: Option<Box<Dfa>>,
    relaxed: Option<Box<Dfa>>,
    simulation: Option<Box<Simulation>>,
}

#[derive(Clone, Copy)]
struct Search<'a, U> {
    subject: Subject<'a, U>,
    start: usize,
    anchoring: Anchoring,
    /// Whether it is enough to know that there is a match.
    is_hasty: bool,
}

type Found = Result<bool, Unfinished>;

impl Regex {
    pub fn new(syntax: &Syntax) -> Self {
        let pattern = Pattern::new(syntax);
        let (facts, mut backtracker) = (&pattern.root.facts, Backtracker::new(&pattern));
        backtracker.fuel = Fuel(FULL_TANK);
        Self {
            joins_pairs: syntax.flags.by_code_points(),
            is_anchored: pattern.root.starts_with(&[Assertion::Start]),
            last_units: if pattern.root.ends_at_end() {
                facts.max_length as usize
            } else {
                usize::MAX
            },
            first: facts.peeks(PeekSet::ANY),
            engine: Engine::Backtracker,
            prefilter: Prefilter::new(&pattern),
            backtracker,
            must_stop: || false,
            pattern,
            forward: None,
            backward: None,
            relaxed: None,
            simulation: None,
        }
    }

    /// Lets `must_stop` end a search with [`Unfinished::Stopped`].
    pub fn stopped_by(self, must_stop: MustStop) -> Self {
        Self { must_stop, ..self }
    }

    /// Skips the engines before `engine`, as far as the pattern allows. No result changes.
    pub fn begin_with(&mut self, engine: Engine) {
        let takes_any = matches!(engine, Engine::Backtracker | Engine::RelaxedDfa);
        self.engine = if takes_any || self.pattern.root.facts.is_regular {
            engine
        } else {
            Engine::RelaxedDfa
        };
    }

    /// The first match at or, if unanchored, after `start`. The subject must be shorter than 2³⁰.
    #[inline(always)]
    pub fn find<U: Unit>(
        &mut self,
        units: &[U],
        start: usize,
        anchoring: Anchoring,
    ) -> Result<Option<Captures<'_>>, Unfinished> {
        let is_found = self.search(units, start, anchoring, false)?;
        Ok(is_found.then(|| Captures(self.backtracker.slots())))
    }

    /// Whether [`Self::find`] would find one.
    #[inline(always)]
    pub fn is_match<U: Unit>(&mut self, units: &[U], start: usize, anchoring: Anchoring) -> Found {
        self.search(units, start, anchoring, true)
    }

    #[inline(always)]
    fn search<U: Unit>(
        &mut self,
        units: &[U],
        mut start: usize,
        mut anchoring: Anchoring,
        is_hasty: bool,
    ) -> Found {
        if start > units.len() {
            return Ok(false);
        }
        if self.is_anchored {
            anchoring = Anchoring::Anchored;
        } else if anchoring == Anchoring::Unanchored {
            start = start.max(units.len().saturating_sub(self.last_units));
        }
        let subject = Subject { units, joins_pairs: self.joins_pairs };
        let start = subject.align(start);
        let search = || Search { subject, start, anchoring, is_hasty };
        if units.len() - start < self.pattern.root.facts.min_length as usize
            || anchoring == Anchoring::Anchored && !self.first.contains(Peek::at(units, start))
        {
            return Ok(false);
        } else if self.engine != Engine::Backtracker {
            return self.search_further(search());
        }
        let is_found = match self.backtrack(search()) {
            Outcome::Match => true,
            Outcome::NoMatch => false,
            Outcome::OutOfFuel(start) => {
                return self.leave_backtracker(Search { start, ..search() });
            }
        };
        if self.backtracker.fuel < Fuel(FULL_TANK) {
            let end = match anchoring {
                _ if is_found => self.backtracker.slots()[1] as usize,
                Anchoring::Anchored => start,
                Anchoring::Unanchored => units.len(),
            };
            let Fuel(left) = &mut self.backtracker.fuel;
            *left = FULL_TANK.min(*left + EARNED_BY_SEARCH + (end - start) as i64);
        }
        Ok(is_found)
    }

    #[inline(always)]
    fn backtrack<U: Unit>(&mut self, search: Search<U>) -> Outcome {
        match search.anchoring {
            Anchoring::Anchored => self.backtracker.attempt(search.subject, search.start),
            Anchoring::Unanchored => {
                self.backtracker.search(search.subject, search.start, &self.prefilter)
            }
        }
    }

    #[cold]
    fn leave_backtracker<U: Unit>(&mut self, search: Search<U>) -> Found {
        if self.pattern.root.facts.is_regular {
            self.engine = Engine::Dfa;
            return self.search_further(search);
        }
        let found = self.search_relaxed(search);
        self.backtracker.fuel = Fuel(FULL_TANK);
        found
    }

    #[inline(never)]
    fn search_further<U: Unit>(&mut self, search: Search<U>) -> Found {
        match self.engine {
            Engine::Dfa => self.search_by_dfa(search).unwrap_or_else(|GaveUp| {
                (self.engine, self.forward, self.backward) = (Engine::RelaxedDfa, None, None);
                self.search_relaxed(search)
            }),
            Engine::Simulation => self.simulate(search),
            Engine::Backtracker | Engine::RelaxedDfa => self.search_relaxed(search),
        }
    }

    fn search_by_dfa<U: Unit>(&mut self, search: Search<U>) -> Result<Found, GaveUp> {
        let Search { subject, start, anchoring, is_hasty } = search;
        let wants_groups = !is_hasty && self.pattern.slot_count > 2;
        if wants_groups && anchoring == Anchoring::Anchored {
            // The DFA would only add to what the backtracker has to do anyway.
            if let Ok(is_found) = self.backtrack_within(search, Fuel(FULL_TANK / 8)) {
                return Ok(Ok(is_found));
            }
        }
        let Some(End { at: end, floor }) = self.find_end(search, Precision::Exact)? else {
            return Ok(Ok(false));
        };
        let facts = &self.pattern.root.facts;
        let start = match anchoring {
            _ if is_hasty => return Ok(Ok(true)),
            Anchoring::Anchored => start,
            _ if facts.min_length == facts.max_length => end - facts.min_length as usize,
            Anchoring::Unanchored => {
                let make = || Dfa::new(&self.pattern, Direction::Backward, Precision::Exact, false);
                self.backward
                    .get_or_insert_with(|| make().into())
                    .find_start(subject, floor, end)?
            }
        };
        if wants_groups {
            let search = Search { start, anchoring: Anchoring::Anchored, ..search };
            let found = self.backtrack_within(search, self.fuel_for(end - start));
            return Ok(found.or_else(|_| self.simulate(search)));
        }
        self.backtracker.slots().copy_from_slice(&[start as u32, end as u32]);
        Ok(Ok(true))
    }

    #[inline(always)]
    fn find_end<U: Unit>(
        &mut self,
        search: Search<U>,
        precision: Precision,
    ) -> Result<Option<End>, GaveUp> {
        let dfa = if precision == Precision::Exact { &mut self.forward } else { &mut self.relaxed };
        let skips = self.prefilter.skips_anything();
        let make = || Dfa::new(&self.pattern, Direction::Forward, precision, skips).into();
        let prefilter = (search.anchoring == Anchoring::Unanchored).then_some(&self.prefilter);
        dfa.get_or_insert_with(make).find_end(
            search.subject,
            search.start,
            prefilter,
            search.is_hasty,
        )
    }

    /// No match ends before the relaxed DFA's first one, and that narrows down where one starts.
    fn search_relaxed<U: Unit>(&mut self, mut search: Search<U>) -> Found {
        let facts = &self.pattern.root.facts;
        let (shortest, longest) = (facts.min_length as usize, facts.max_length as usize);
        loop {
            let end = match self.find_end(Search { is_hasty: true, ..search }, Precision::Relaxed) {
                Ok(None) => return Ok(false),
                Ok(Some(end)) => Some(end),
                Err(GaveUp) => None,
            };
            if let (Some(end), Anchoring::Unanchored) = (&end, search.anchoring) {
                search.start = search.subject.align(end.floor.max(end.at.saturating_sub(longest)));
            }
            if !self.pattern.root.facts.is_regular {
                return self.backtrack_to_the_end(search);
            }
            let length = end.as_ref().map_or(0, |end| end.at - search.start);
            let stuck_at = match self.backtrack_within(search, self.fuel_for(length)) {
                Ok(is_found) => return Ok(is_found),
                Err(start) => start,
            };
            let is_past_end = end.is_some_and(|end| {
                stuck_at > search.start && end.at - stuck_at.min(end.at) < shortest.max(1)
            });
            search.start = stuck_at;
            if !is_past_end {
                return self.simulate(search);
            }
        }
    }

    /// What the backtracker may waste on a text of this length before the simulation is better.
    fn fuel_for(&self, length: usize) -> Fuel {
        Fuel(SIMULATION_COST * (length + self.backtracker.size()) as i64)
    }

    /// For a pattern that no other engine can take.
    fn backtrack_to_the_end<U: Unit>(&mut self, search: Search<U>) -> Found {
        self.backtracker.refills_until = Some(self.must_stop);
        let found = self.backtrack_within(search, Fuel::REFILL);
        self.backtracker.refills_until = None;
        found.map_err(|_| Unfinished::Stopped)
    }

    /// The error is the place where the fuel ran out.
    fn backtrack_within<U: Unit>(&mut self, search: Search<U>, fuel: Fuel) -> Result<bool, usize> {
        self.backtracker.fuel = fuel;
        match self.backtrack(search) {
            Outcome::Match => Ok(true),
            Outcome::NoMatch => Ok(false),
            Outcome::OutOfFuel(start) => Err(start),
        }
    }

    #[cold]
    fn simulate<U: Unit>(&mut self, search: Search<U>) -> Found {
        let simulation =
            self.simulation.get_or_insert_with(|| Simulation::new(&self.pattern).into());
        let Search { subject, start, anchoring, .. } = search;
        simulation.search(subject, start, anchoring, self.backtracker.slots(), self.must_stop)
    }
}
