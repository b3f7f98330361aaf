//! Intervals of integers.

use std::fmt::{self, Display, Formatter};

/// Never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    /// Where every integer is a double.
    pub const EXACT: Self = Self::new(-(1 << 53), 1 << 53);
    /// What an `Integer` variable holds.
    pub const SAFE: Self = Self::new(1 - (1 << 53), (1 << 53) - 1);
    pub const INT32: Self = Self::new(i32::MIN as i64, i32::MAX as i64);
    pub const UINT32: Self = Self::new(0, u32::MAX as i64);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    pub const fn single(integer: i64) -> Self {
        Self::new(integer, integer)
    }

    pub fn only(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, integer: i64) -> bool {
        self.low <= integer && integer <= self.high
    }

    pub fn within(self, other: Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn intersection(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then_some(Self::new(low, high))
    }

    /// Removing the middle leaves the whole.
    pub fn without(self, other: Self) -> Option<Self> {
        match (other.contains(self.low), other.contains(self.high)) {
            (true, true) => None,
            (true, false) => Some(Self::new(other.high + 1, self.high)),
            (false, true) => Some(Self::new(self.low, other.low - 1)),
            (false, false) => Some(self),
        }
    }

    /// The arithmetic saturates at the ends of `i64`.
    pub fn plus(self, other: Self) -> Self {
        Self::new(self.low.saturating_add(other.low), self.high.saturating_add(other.high))
    }

    pub fn negated(self) -> Self {
        Self::new(self.high.saturating_neg(), self.low.saturating_neg())
    }

    pub fn times(self, other: Self) -> Self {
        let by = |factor: i64| {
            Self::single(self.low.saturating_mul(factor))
                .hull(Self::single(self.high.saturating_mul(factor)))
        };
        by(other.low).hull(by(other.high))
    }

    /// For the divisors other than 0.
    pub fn remainder(self, divisor: Self) -> Self {
        if let (Some(dividend), Some(divisor @ 1..)) = (self.only(), divisor.only()) {
            return Self::single(dividend % divisor);
        }
        let most = (divisor.magnitude().high - 1).max(0);
        Self::new(self.low.clamp(-most, 0), self.high.clamp(0, most))
    }

    pub fn magnitude(self) -> Self {
        let most = self.high.max(self.low.saturating_neg());
        Self::new(self.low.max(self.high.saturating_neg()).max(0), most)
    }
}

impl Display for Range {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let end =
            |end: i64| if end.abs() < Self::SAFE.high { end.to_string() } else { String::new() };
        write!(out, "[{}..{}]", end(self.low), end(self.high))
    }
}
