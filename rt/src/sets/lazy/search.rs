//! The bound on searches that may never end.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::vm::limits;
use crate::vm::prelude::*;

/// The candidates of all searches so far, so that one pays for those that it causes.
static TRIED: Global<Cell<u64>> = Global::cell(0);

/// When a search gives up.
#[derive(Clone, Copy)]
pub struct Patience {
    /// How many may be tried in vain.
    pub candidates: u64,
    /// A condition may be so slow that no count is reached in a lifetime.
    time: Option<Duration>,
}

impl Patience {
    /// For a search that keeps much of what it meets.
    pub const SHORT: Self = Self { candidates: 2_000_000, time: None };
    /// For the next member that the program asks for.
    pub const LONG: Self = Self { candidates: 50_000_000, time: None };
    /// Only this looks at the clock: the program has asked for no number of members.
    pub const FOR_PRINTING: Self =
        Self { candidates: 10_000_000, time: Some(Duration::from_secs(5)) };
}

pub struct BoundedSearch {
    gives_up_at: u64,
    deadline: Option<Instant>,
    misses: u64,
}

#[inline]
pub fn count_candidates(count: u64) {
    TRIED.update(|tried| tried + count);
}

impl BoundedSearch {
    pub fn start(Patience { candidates, time }: Patience) -> Self {
        let deadline = time.map(|time| Instant::now() + time);
        Self { gives_up_at: TRIED.get() + candidates, deadline, misses: 0 }
    }

    /// Counts a candidate that was of no use.
    #[inline]
    pub fn goes_on(&mut self, cx: &mut Context) -> Completion<bool> {
        /// Reading the clock takes as long as several quick candidates.
        const MISSES_PER_LOOK: u64 = 16;
        count_candidates(1);
        self.misses += 1;
        let due = self.deadline.filter(|_| self.misses.is_multiple_of(MISSES_PER_LOOK));
        let is_late = due.is_some_and(|deadline| Instant::now() >= deadline);
        limits::count_step(cx).map(|()| !is_late && TRIED.get() < self.gives_up_at)
    }
}
