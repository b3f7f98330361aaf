//! A text that every match holds. A match starts only as far before it as the pattern allows.

use std::ops::Range;

use memchr::memmem::Finder;

use super::{RARE, rarity};
use crate::hir::{Hir, Kind, Pattern, Peek, PeekSet};
use crate::subject::Unit;

/// More of a literal makes it no easier to find.
const LONGEST: usize = 24;
/// Of two literals that are both this rare, the earlier is better.
const RARE_ENOUGH: u32 = 12;

pub struct Literal {
    units: Vec<u16>,
    /// The index of its rarest unit.
    rarest: usize,
    /// `None` if it is not Latin-1.
    finder: Option<Box<Finder<'static>>>,
    lead: Lead,
}

/// The part of a match before some place in the pattern.
#[derive(Clone, Copy)]
struct Lead {
    min_length: u32,
    max_length: u32,
    alphabet: PeekSet,
}

impl Lead {
    const EMPTY: Self = Self { min_length: 0, max_length: 0, alphabet: PeekSet::NONE };
}

/// Walks the parts that every match goes through.
struct Extraction<'a> {
    pattern: &'a Pattern,
    lead: Lead,
    current: (Vec<u16>, Lead),
    best: (Vec<u16>, Lead),
}

impl Extraction<'_> {
    fn visit(&mut self, hir: &Hir) {
        match &hir.kind {
            Kind::Text(text) => {
                for set in text.iter().map(|set| &self.pattern.sets[set.index()]) {
                    let (min_length, max_length) = set.widths();
                    self.pass(set.as_unit(), Lead { min_length, max_length, alphabet: set.peeks });
                }
            }
            Kind::Concat(parts) => parts.iter().for_each(|part| self.visit(part)),
            Kind::Capture(_, body) => self.visit(body),
            Kind::Assertion(_) | Kind::Lookaround(..) => {}
            Kind::Alternation(_) | Kind::Repeat(..) | Kind::Backreference(..) => {
                let (min_length, max_length) = (hir.facts.min_length, hir.facts.max_length);
                self.pass(None, Lead { min_length, max_length, alphabet: hir.facts.alphabet });
            }
        }
    }

    /// Goes past a part, which may be one certain unit.
    fn pass(&mut self, unit: Option<u16>, part: Lead) {
        self.lead = Lead {
            min_length: self.lead.min_length.saturating_add(part.min_length),
            max_length: self.lead.max_length.saturating_add(part.max_length),
            alphabet: self.lead.alphabet | part.alphabet,
        };
        match unit {
            Some(unit) => self.current.0.push(unit),
            None => self.end_literal(),
        }
    }

    fn end_literal(&mut self) {
        let ended = std::mem::replace(&mut self.current, (Vec::new(), self.lead));
        if score(&ended.0) > score(&self.best.0) {
            self.best = ended;
        }
    }
}

fn score(units: &[u16]) -> u32 {
    units.iter().take(LONGEST).map(|&unit| rarity(unit)).sum::<u32>().min(RARE_ENOUGH)
}

impl Literal {
    pub fn best_in(pattern: &Pattern) -> Option<Self> {
        let none = || (Vec::new(), Lead::EMPTY);
        let mut walk = Extraction { pattern, lead: Lead::EMPTY, current: none(), best: none() };
        walk.visit(&pattern.root);
        walk.end_literal();
        let (mut units, lead) = walk.best;
        units.truncate(LONGEST);
        let rarest = (0..units.len()).max_by_key(|&index| rarity(units[index]))?;
        let bytes: Option<Vec<u8>> = units.iter().map(|&unit| unit.try_into().ok()).collect();
        let finder = bytes.map(|bytes| Finder::new(&bytes).into_owned().into());
        (score(&units) >= RARE).then_some(Self { units, rarest, finder, lead })
    }

    /// Whether each occurrence leaves one place for a match to start.
    pub fn fixes_start(&self) -> bool {
        self.lead.min_length == self.lead.max_length
    }

    /// The first places from `at` on where a match that holds the literal may start; never none.
    pub fn starts<U: Unit>(&self, units: &[U], mut at: usize) -> Option<Range<usize>> {
        let Lead { min_length, max_length, ref alphabet } = self.lead;
        loop {
            let from = at.checked_add(min_length as usize)?;
            let found = from + self.find(units.get(from..)?)?;
            let lead = &units[at.max(found.saturating_sub(max_length as usize))..found];
            let fitting = lead.iter().rev().take_while(|&&unit| alphabet.contains(Peek::of(unit)));
            let starts = found - fitting.count()..found - min_length as usize + 1;
            if !starts.is_empty() {
                return Some(starts);
            }
            at = starts.end;
        }
    }

    #[inline(always)]
    fn find<U: Unit>(&self, units: &[U]) -> Option<usize> {
        if let Some(bytes) = U::as_bytes(units) {
            return self.finder.as_ref()?.find(bytes);
        }
        let mut at = 0;
        loop {
            at += find_unit(units.get(at + self.rarest..)?, self.units[self.rarest])?;
            let text = units.get(at..at + self.units.len())?;
            if text.iter().zip(&self.units).all(|(&a, &b)| a.into() == u32::from(b)) {
                return Some(at);
            }
            at += 1;
        }
    }
}

/// The test of a whole chunk has no early exit, so that the compiler vectorizes it.
fn find_unit<U: Unit>(units: &[U], wanted: u16) -> Option<usize> {
    let wanted = U::try_from(wanted).ok()?;
    let lacks = |chunk: &&[U; 16]| !chunk.iter().fold(false, |has, &unit| has | (unit == wanted));
    let passed = 16 * units.as_chunks().0.iter().take_while(lacks).count();
    Some(passed + units[passed..].iter().position(|&unit| unit == wanted)?)
}
