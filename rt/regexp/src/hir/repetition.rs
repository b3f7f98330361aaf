//! How a loop counts, the same in every engine. A count includes the current iteration.
//!
//! JavaScript lets each of the first `min` iterations match the empty string, and no later one.
//! `reach` is a bound on the characters that are left, or `u32::MAX` if none is known.

use super::Emptiness;

#[derive(Clone, Copy)]
pub struct Repetition {
    pub min: u32,
    /// May be [`Self::UNBOUNDED`].
    pub max: u32,
    pub is_greedy: bool,
    /// That of the body.
    pub emptiness: Emptiness,
}

/// What comes after an iteration.
pub enum Choice {
    Required,
    Optional,
    Exit,
}

impl Repetition {
    pub const UNBOUNDED: u32 = u32::MAX;

    /// Whether it is other than `?`, `*` and `+`.
    pub fn needs_counter(&self) -> bool {
        self.min > 1 || !matches!(self.max, 1 | Self::UNBOUNDED)
    }

    #[inline]
    pub fn choice(&self, count: u32) -> Choice {
        match count {
            _ if count < self.min => Choice::Required,
            _ if count < self.max => Choice::Optional,
            _ => Choice::Exit,
        }
    }

    /// Whether the optional iterations, which each read something, can come to `max`.
    pub fn can_run_out(&self, reach: u32) -> bool {
        self.max != Self::UNBOUNDED && self.max - self.min <= reach
    }

    /// The count with which to go on after a required iteration has matched the empty string.
    ///
    /// If it had tried everything else, the remaining ones would only do the same. And with more
    /// of them left than there are characters, one more or less changes no result.
    pub fn after_empty(&self, count: u32, reach: u32) -> u32 {
        match self.emptiness {
            Emptiness::AlwaysLast => self.min,
            _ => count.max(self.min.saturating_sub(reach.saturating_add(1))),
        }
    }

    /// Whether every text that finishes the loop from the count `other` does so from `count`.
    pub fn covers(&self, count: u32, other: u32, reach: u32) -> bool {
        let owes_no_more = self.emptiness >= Emptiness::Always || count >= other.min(self.min);
        owes_no_more && (count <= other || !self.can_run_out(reach))
    }
}
