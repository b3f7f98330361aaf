//! What the unit before a match and each of its first few can be, searched for by Shift-Or.

use std::ops::Range;

use super::{RARE, rarity};
use crate::hir::{Hir, Kind, Pattern, Peek, PeekSet};
use crate::subject::Unit;
use crate::syntax::{Assertion, Direction};
use crate::unicode::{CharSet, WORD};

const WIDEST: usize = 8;
/// In less text than this, `memchr` is no faster than Shift-Or.
const SHORTEST_VECTORIZED: usize = 16;

pub struct Window {
    /// Bit 0 is on for what cannot stand before a match, and bit `i + 1` for offset `i` of it.
    misfits: [u16; Peek::COUNT],
    /// Without the unit before.
    width: usize,
    /// The bytes that a match can start with, if a vectorized search for them is better.
    first_bytes: Option<[u8; 3]>,
}

/// A set of offsets within the window, as bits.
type Offsets = u8;

struct Spread<'a> {
    pattern: &'a Pattern,
    fits: [PeekSet; WIDEST],
}

impl Spread<'_> {
    fn allow(&mut self, offsets: Offsets, peeks: PeekSet) {
        let chosen = self.fits.iter_mut().enumerate().filter(|(at, _)| offsets >> at & 1 != 0);
        chosen.for_each(|(_, fits)| *fits = *fits | peeks);
    }

    /// Notes what `hir` reads if it starts at one of `starts`. Returns where it can end.
    fn visit(&mut self, hir: &Hir, starts: Offsets) -> Offsets {
        match &hir.kind {
            _ if starts == 0 => 0,
            Kind::Text(text) => text.iter().take(WIDEST).fold(starts, |at, set| {
                let set = &self.pattern.sets[set.index()];
                let pairs = if set.widths().1 == 2 { at } else { 0 };
                self.allow(at, set.peeks);
                self.allow(pairs << 1, PeekSet::NONE.with(Peek::WIDE));
                at << 1 | pairs << 2
            }),
            Kind::Concat(parts) => parts.iter().fold(starts, |at, part| self.visit(part, at)),
            Kind::Alternation(all) => {
                all.iter().fold(0, |ends, one| ends | self.visit(one, starts))
            }
            Kind::Capture(_, body) => self.visit(body, starts),
            Kind::Assertion(_) | Kind::Lookaround(..) => starts,
            Kind::Repeat(body, repetition) => {
                let once = self.visit(body, starts);
                let ends = if repetition.max > 1 { self.any_number(body, once) } else { once };
                let earliest = starts.unbounded_shl(hir.facts.min_length);
                (ends | if repetition.min == 0 { starts } else { 0 }) & from_lowest(earliest)
            }
            Kind::Backreference(..) => self.any_number(hir, starts),
        }
    }

    /// Allows any text over the alphabet of `hir`.
    fn any_number(&mut self, hir: &Hir, starts: Offsets) -> Offsets {
        self.allow(from_lowest(starts), hir.facts.alphabet);
        from_lowest(starts)
    }
}

fn from_lowest(offsets: Offsets) -> Offsets {
    offsets | offsets.wrapping_neg()
}

/// What can stand before a match of `hir` that starts with one of `first`. The start of the subject
/// counts as its end.
fn fits_before(pattern: &Pattern, hir: &Hir, first: PeekSet) -> PeekSet {
    let all_but = |peeks| PeekSet::ANY.without(peeks).with(Peek::WIDE);
    match &hir.kind {
        Kind::Concat(parts) => fits_before(pattern, &parts[0], first),
        Kind::Capture(_, body) => fits_before(pattern, body, first),
        Kind::Assertion(Assertion::WordBoundary { is_negated: false, .. }) => {
            let word = PeekSet::of(&CharSet::of(WORD));
            if first.without(word) == PeekSet::NONE { all_but(word) } else { PeekSet::ANY }
        }
        Kind::Lookaround(look, body)
            if look.direction == Direction::Backward
                && let Some(set) = body.as_set() =>
        {
            let peeks = pattern.sets[set.index()].peeks;
            if look.is_negated { all_but(peeks) } else { peeks }
        }
        _ => PeekSet::ANY,
    }
}

impl Window {
    /// `None` if a match can be empty.
    pub fn new(pattern: &Pattern) -> Option<Self> {
        let width = WIDEST.min(pattern.root.facts.min_length as usize);
        let mut spread = Spread { pattern, fits: [PeekSet::NONE; WIDEST] };
        spread.visit(&pattern.root, 1);
        let mut misfits = [(2 << width) - 1; Peek::COUNT];
        let before = fits_before(pattern, &pattern.root, spread.fits[0]);
        for (bit, fits) in [before].into_iter().chain(spread.fits).take(1 + width).enumerate() {
            fits.iter().for_each(|peek| misfits[peek.index()] &= !(1 << bit));
        }
        let is_rare = |bytes: &[u8; 3]| bytes.iter().all(|&byte| rarity(byte.into()) >= RARE);
        let first_bytes = spread.fits[0].few_bytes().filter(|bytes| width == 1 || is_rare(bytes));
        (width > 0).then_some(Self { misfits, width, first_bytes })
    }

    /// The first of `starts` at which the window fits.
    #[inline(always)]
    pub fn find<U: Unit>(&self, units: &[U], starts: Range<usize>) -> Option<usize> {
        let before = Peek::at(units, starts.start.wrapping_sub(1));
        // Where matches are dense, the next is usually at once or after one separator.
        if self.width == 1
            && starts.len() > 1
            && let Some(&[first, second]) = units.get(starts.start..starts.start + 2)
        {
            let [before, first, second] =
                [before, Peek::of(first), Peek::of(second)].map(|peek| self.misfits[peek.index()]);
            if (before | first >> 1) & 1 == 0 {
                return Some(starts.start);
            } else if (first | second >> 1) & 1 == 0 {
                return Some(starts.start + 1);
            }
        }
        let units = &units[starts.start..units.len().min(starts.end + self.width - 1)];
        let found = match (U::as_bytes(units), self.first_bytes) {
            (Some(bytes), Some(first)) if bytes.len() >= SHORTEST_VECTORIZED => {
                self.find_by_first(bytes, first)
            }
            _ => self.shift_or(before, units),
        };
        Some(starts.start + found?)
    }

    fn find_by_first(&self, bytes: &[u8], [a, b, c]: [u8; 3]) -> Option<usize> {
        let mut at = 0;
        loop {
            at += memchr::memchr3(a, b, c, &bytes[at..])?;
            let mut window = bytes.get(at..at + self.width)?.iter().enumerate().skip(1);
            if window
                .all(|(offset, &byte)| self.misfits[usize::from(byte)] >> (offset + 1) & 1 == 0)
            {
                return Some(at);
            }
            at += 1;
        }
    }

    /// Bit `i` of the state is off if the last `i + 1` units fit. The bits above the window keep
    /// what its last bit was, so one test serves a whole chunk.
    #[inline(always)]
    fn shift_or<U: Unit>(&self, before: Peek, units: &[U]) -> Option<usize> {
        let push =
            |state: u32, &unit: &U| state << 1 | u32::from(self.misfits[Peek::of(unit).index()]);
        let earliest_fit = |state: u32, end: usize| {
            let fits = !state >> self.width & 0xff;
            (fits != 0).then(|| end - fits.ilog2() as usize - self.width)
        };
        let (chunks, rest) = units.as_chunks::<8>();
        let mut state = !1 | u32::from(self.misfits[before.index()]);
        for (index, chunk) in chunks.iter().enumerate() {
            state = state << 8 | chunk.iter().fold(0, push);
            if let Some(start) = earliest_fit(state, 8 * (index + 1)) {
                return Some(start);
            }
        }
        earliest_fit(rest.iter().fold(state, push), units.len())
    }
}
