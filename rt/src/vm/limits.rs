//! How long work learns that `withLimits` wants it to end: see [`ajs_abi::limits`].
//!
//! The limits themselves are a link unit's. In a program without it, all this does nothing.

use std::cell::Cell;

use crate::alloc::memory;
use crate::vm::prelude::*;
use crate::vm::program;

/// What work that is under way wants of memory.
pub enum Demand<'a> {
    /// So many bytes more. Garbage can be collected to make room for them.
    More(usize, &'a mut Context),
    /// So many bytes in all. It cannot collect, so it is unknown how much of the rest is garbage.
    Own(usize),
}

#[derive(Clone, Copy)]
pub struct Enforcer {
    /// Whether the work must end. It also starts the next countdown.
    pub must_stop: fn(Demand) -> bool,
    /// Throws the error of the limit that was passed.
    pub stop: fn() -> Thrown,
}

pub static ENFORCER: Hook<Enforcer> = Hook::unset();

/// Whether the program's own code counts its steps. If so, its first call sets this.
pub static PROGRAM_CHECKS: Global<Cell<bool>> = Global::cell(false);

/// A smaller request is left to the next collection to notice.
const SMALLEST_ANNOUNCED: usize = 1 << 20;

/// The next check comes after so many steps.
pub fn check_after(steps: i64) {
    program::shared().steps_left.set(steps);
}

/// Counts steps, and says whether it is time for a check.
#[inline]
fn is_due_after(steps: usize) -> bool {
    let left = &program::shared().steps_left;
    left.update(|left| left - steps as i64);
    left.get() < 0
}

#[cold]
fn must_stop(demand: Demand) -> bool {
    check_after(i64::MAX);
    ENFORCER.get().is_some_and(|enforcer| (enforcer.must_stop)(demand))
}

/// The error for work that was told to end.
#[cold]
pub fn stopped() -> Thrown {
    ENFORCER.get().map_or_else(|| range_error("The work was stopped"), |enforcer| (enforcer.stop)())
}

pub fn check(demand: Demand) -> Completion<()> {
    if must_stop(demand) { Err(stopped()) } else { Ok(()) }
}

/// For a loop of the runtime's that may not end by itself.
#[inline]
pub fn count_step(cx: &mut Context) -> Completion<()> {
    if is_due_after(1) { check(Demand::More(0, cx)) } else { Ok(()) }
}

/// For work that cannot collect, and needs no memory to speak of.
#[inline]
pub fn count_work(steps: usize) -> Completion<()> {
    if is_due_after(steps) { check(Demand::Own(0)) } else { Ok(()) }
}

/// The same for a library, which cannot throw.
pub fn is_out_of_time() -> bool {
    must_stop(Demand::Own(0))
}

/// Comes before one allocation that may be huge.
#[inline]
pub fn announce(demand: Demand) -> Completion<()> {
    let (Demand::More(bytes, _) | Demand::Own(bytes)) = demand;
    if bytes < SMALLEST_ANNOUNCED { Ok(()) } else { check(demand) }
}

/// Work that allocates as it goes, and cannot collect.
#[derive(Clone, Copy)]
pub struct Task {
    held_before: usize,
}

impl Task {
    pub fn start() -> Self {
        Self { held_before: memory::held() }
    }

    /// If so, [`stopped`] has the error.
    pub fn must_stop(self) -> bool {
        must_stop(Demand::Own(memory::held().saturating_sub(self.held_before)))
    }

    #[inline]
    pub fn count_step(self) -> Completion<()> {
        if is_due_after(1) && self.must_stop() { Err(stopped()) } else { Ok(()) }
    }
}
