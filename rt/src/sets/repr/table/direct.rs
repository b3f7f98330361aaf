//! Gives each packed key a slot of its own, where the packed keys of a table differ in a few bits
//! only.
//!
//! So do the pairs of a product and the subsets of a small automaton. Those bits, pushed together,
//! are the slot's position. A search then reads one slot and no entry, and never meets another key.

use super::PackedKey;

const MOST_RUNS: usize = 4;

#[derive(Clone, Copy)]
pub struct Direct {
    /// The bits that are no part of a position, and what they must be.
    fixed: u64,
    pattern: u64,
    runs: [u64; MOST_RUNS],
    shifts: [u8; MOST_RUNS],
}

/// In which bits some packed keys differ.
#[derive(Clone, Copy)]
pub struct Spread {
    sample: u64,
    /// In at most [`MOST_RUNS`] runs.
    varying: u64,
}

/// The lowest run of ones.
fn lowest_run(bits: u64) -> u64 {
    bits & !bits.wrapping_add(bits & bits.wrapping_neg())
}

fn runs_of(mut bits: u64) -> impl Iterator<Item = u64> {
    std::iter::from_fn(move || {
        let run = lowest_run(bits);
        bits ^= run;
        (run != 0).then_some(run)
    })
}

impl Spread {
    /// `None` if they need more than `most_slots`.
    pub fn of(mut packed_keys: impl Iterator<Item = PackedKey>, most_slots: usize) -> Option<Self> {
        let mut spread = Self { sample: packed_keys.next()?.bits(), varying: 0 };
        let mut seen = 0;
        for packed in packed_keys {
            let differing = packed.bits() ^ spread.sample;
            if differing & !seen != 0 {
                seen |= differing;
                (seen.count_ones() <= most_slots.ilog2()).then_some(())?;
            }
        }
        spread.varying = seen;
        while runs_of(spread.varying).count() > MOST_RUNS {
            let inner_gaps = runs_of(!spread.varying).filter(|gap| gap & (1 | 1 << 63) == 0);
            spread.varying |= inner_gaps.min_by_key(|gap| gap.count_ones())?;
        }
        (spread.varying.count_ones() <= most_slots.ilog2()).then_some(spread)
    }

    pub fn slots(self) -> usize {
        1 << self.varying.count_ones()
    }

    /// Spare slots go to the bits above the highest that varies, where a counter goes next.
    pub fn over(self, slots: usize) -> Direct {
        let spare = (slots / self.slots()).ilog2();
        let top = self.varying.checked_ilog2().map_or(0, |highest| 1 << highest);
        let varying = (1..=spare).fold(self.varying, |bits, above| bits | top << above);
        let (mut runs, mut shifts, mut used) = ([0; MOST_RUNS], [0; MOST_RUNS], 0);
        for (nth, run) in runs_of(varying).enumerate() {
            (runs[nth], shifts[nth]) = (run, (run.trailing_zeros() - used) as u8);
            used += run.count_ones();
        }
        Direct { fixed: !varying, pattern: self.sample & !varying, runs, shifts }
    }
}

impl Direct {
    /// `None` for a packed key that has no slot.
    #[inline]
    pub fn position(&self, packed: PackedKey) -> Option<u32> {
        let part = |nth: usize| (packed.bits() & self.runs[nth]) >> self.shifts[nth];
        (packed.bits() & self.fixed == self.pattern)
            .then(|| (part(0) | part(1) | part(2) | part(3)) as u32)
    }
}
