//! Scans that pass over the places where no match can start, faster than any engine.

mod literal;
mod window;

use self::literal::Literal;
use self::window::Window;
use crate::hir::Pattern;
use crate::subject::{Neighbour, Unit};
use crate::syntax::Assertion;

pub struct Prefilter {
    literal: Option<Literal>,
    /// Looks among the places that the literal leaves.
    scan: Scan,
}

enum Scan {
    Everywhere,
    LineStarts,
    Window(Box<Window>),
}

impl Prefilter {
    pub fn new(pattern: &Pattern) -> Self {
        let literal = Literal::best_in(pattern);
        let scan = if literal.as_ref().is_some_and(Literal::fixes_start) {
            Scan::Everywhere
        } else if pattern.root.starts_with(&[Assertion::Start, Assertion::LineStart]) {
            Scan::LineStarts
        } else {
            Window::new(pattern).map_or(Scan::Everywhere, |window| Scan::Window(window.into()))
        };
        Self { literal, scan }
    }

    pub fn skips_anything(&self) -> bool {
        self.literal.is_some() || !matches!(self.scan, Scan::Everywhere)
    }

    #[inline(always)]
    pub fn candidates<'a, U>(&'a self, units: &'a [U]) -> Candidates<'a, U> {
        let end = if self.literal.is_some() { 0 } else { units.len() + 1 };
        Candidates { prefilter: self, units, end }
    }
}

/// One search's way through its subject.
pub struct Candidates<'a, U> {
    prefilter: &'a Prefilter,
    units: &'a [U],
    /// The places before this one are left by the latest occurrence of the literal.
    end: usize,
}

impl<U: Unit> Candidates<'_, U> {
    /// The first place from `at` on where a match may start. It may be inside a surrogate pair.
    #[inline(always)]
    pub fn next(&mut self, mut at: usize) -> Option<usize> {
        loop {
            if at >= self.end {
                let starts = self.prefilter.literal.as_ref()?.starts(self.units, at)?;
                (at, self.end) = (starts.start, starts.end);
            }
            let found = match &self.prefilter.scan {
                Scan::Everywhere => Some(at),
                Scan::LineStarts => line_start(&self.units[..self.end - 1], at),
                Scan::Window(window) => window.find(self.units, at..self.end),
            };
            if found.is_some() {
                return found;
            }
            at = self.end;
        }
    }
}

fn line_start<U: Unit>(units: &[U], at: usize) -> Option<usize> {
    let Some(before) = at.checked_sub(1) else { return Some(0) };
    let rest = &units[before..];
    let line_end = match U::as_bytes(rest) {
        Some(bytes) => memchr::memchr2(b'\n', b'\r', bytes),
        None => rest.iter().position(|&unit| Neighbour::of(unit.into()).is(Neighbour::LINE_END)),
    };
    Some(at + line_end?)
}

/// A guess at how unlikely a unit is in ordinary text.
fn rarity(unit: u16) -> u32 {
    match u8::try_from(unit) {
        Ok(b'a'..=b'z' | b'0'..=b'9' | b' ' | b'.' | b',' | b':' | b'-' | b'/' | b'"') => 1,
        _ => RARE,
    }
}

/// The least rarity that is worth a vectorized search.
const RARE: u32 = 3;
