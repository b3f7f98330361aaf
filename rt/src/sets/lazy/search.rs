//! The bound on searches that may never end.

use std::cell::Cell;

use crate::vm::limits;
use crate::vm::prelude::*;

/// The candidates of all searches so far, so that one pays for those that it causes.
static TRIED: Global<Cell<u64>> = Global::cell(0);

/// How many candidates may be tried in vain.
#[derive(Clone, Copy)]
pub struct Patience(pub u64);

impl Patience {
    /// For printing, and for the witness of a membership.
    pub const SHORT: Self = Self(2_000_000);
    /// For the next member that the program asks for.
    pub const LONG: Self = Self(50_000_000);
}

#[derive(Clone, Copy)]
pub struct Search {
    gives_up_at: u64,
}

#[inline]
pub fn count_candidates(count: u64) {
    TRIED.update(|tried| tried + count);
}

impl Search {
    pub fn start(patience: Patience) -> Self {
        Self { gives_up_at: TRIED.get() + patience.0 }
    }

    /// Counts a candidate that was of no use.
    #[inline]
    pub fn goes_on(self, cx: &mut Context) -> Completion<bool> {
        count_candidates(1);
        limits::count_step(cx).map(|()| TRIED.get() < self.gives_up_at)
    }
}
