//! The sizes at which an algorithm changes its way. Tests lower them, so that small automata take
//! the ways that are meant for large ones.

use std::cell::Cell;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

static ARE_LOWERED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static LATE_STARTERS: Cell<u8> = const { Cell::new(0) };
}

/// Lowers the thresholds for the rest of the process. In this thread's races, a strategy starts
/// late if the bit for its place is set. That changes only the time, and which word is found.
#[doc(hidden)]
pub fn tune_for_tests(late_starters: u8) {
    ARE_LOWERED.store(true, Relaxed);
    LATE_STARTERS.set(late_starters);
}

/// What the strategy at `place` has cost before its first turn.
pub(super) fn handicap(place: usize) -> u64 {
    u64::from(LATE_STARTERS.get() >> place & 1) << 16
}

#[derive(Clone, Copy)]
pub(crate) struct Threshold {
    usual: usize,
    lowered: usize,
}

impl Threshold {
    pub const fn new(usual: usize, lowered: usize) -> Self {
        Self { usual, lowered }
    }

    #[inline]
    pub fn get(self) -> usize {
        if ARE_LOWERED.load(Relaxed) { self.lowered } else { self.usual }
    }
}
