//! Proving that a formula is monotonic, and finding where it has a given result.
//!
//! The proof goes operator by operator. Rounding is monotonic, so it holds for doubles too.

use std::ops::RangeInclusive;

use ajs_abi::value::MAX_SAFE_INTEGER;

use super::formula::{Binary, Domain, Formula, Unary};

/// Every integer up to this size is a double, and none is the rounding of another.
pub const SAFE: f64 = MAX_SAFE_INTEGER as f64;

/// Where the members of a set of numbers lie. `f64::MAX` stands for no bound.
#[derive(Clone, Copy)]
pub struct Span {
    pub low: f64,
    pub high: f64,
    pub is_whole: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Rising,
    Falling,
    Level,
}

/// How an expression goes over a span of its variable.
#[derive(Clone, Copy)]
pub struct Trend {
    pub direction: Direction,
    /// Its values at the span's low and high end.
    ends: [f64; 2],
    is_whole: bool,
}

impl Span {
    pub fn between(one: f64, other: f64, is_whole: bool) -> Self {
        Self { low: one.min(other).max(f64::MIN), high: one.max(other).min(f64::MAX), is_whole }
    }

    pub fn joined(self, other: Self) -> Self {
        let is_whole = self.is_whole && other.is_whole;
        Self { low: self.low.min(other.low), high: self.high.max(other.high), is_whole }
    }

    pub fn has(self, number: f64) -> bool {
        (self.low..=self.high).contains(&number) && !(self.is_whole && number.fract() != 0.0)
    }
}

impl Direction {
    pub fn reversed_if(self, reverses: bool) -> Self {
        match self {
            Self::Rising if reverses => Self::Falling,
            Self::Falling if reverses => Self::Rising,
            same => same,
        }
    }

    fn shared_with(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Level, either) | (either, Self::Level) => Some(either),
            _ => (self == other).then_some(self),
        }
    }
}

impl Trend {
    /// `None` unless it is proved to be monotonic.
    pub fn of(formula: Formula, Span { low, high, is_whole }: Span) -> Option<Self> {
        let over = |ends| formula.over(&Self { direction: Direction::Rising, ends, is_whole });
        // The factors of `k * k * k` each keep their sign on either side of 0.
        let by_halves = || {
            let (left, right) = (over([low, 0.0])?, over([0.0, high])?);
            let direction = left.direction.shared_with(right.direction)?;
            let is_whole = left.is_whole && right.is_whole;
            Some(Self { direction, ends: [left.ends[0], right.ends[1]], is_whole })
        };
        over([low, high]).or_else(|| (low < 0.0 && high > 0.0).then(by_halves)?)
    }

    pub fn span(self) -> Span {
        Span::between(self.ends[0], self.ends[1], self.is_whole)
    }

    fn level(self) -> Option<f64> {
        (self.direction == Direction::Level).then_some(self.ends[0])
    }

    /// Whether it is negative, and how its size goes. `None` if its sign changes.
    fn sign_and_size(self) -> Option<(bool, Direction)> {
        let Span { low, high, .. } = self.span();
        (low >= 0.0 || high <= 0.0).then(|| (low < 0.0, self.direction.reversed_if(low < 0.0)))
    }

    fn scaled(self, factor: f64) -> Direction {
        if factor == 0.0 { Direction::Level } else { self.direction.reversed_if(factor < 0.0) }
    }

    fn product(self, right: Self) -> Option<Direction> {
        match (self.level(), right.level()) {
            (Some(factor), _) => Some(right.scaled(factor)),
            (_, Some(factor)) => Some(self.scaled(factor)),
            _ => {
                let (left, right) = (self.sign_and_size()?, right.sign_and_size()?);
                Some(left.1.shared_with(right.1)?.reversed_if(left.0 != right.0))
            }
        }
    }

    fn reciprocal(self) -> Option<Self> {
        let (direction, ends) = (self.direction.reversed_if(true), self.ends.map(f64::recip));
        let Span { low, high, .. } = self.span();
        (low > 0.0 || high < 0.0).then_some(Self { direction, ends, is_whole: false })
    }

    fn power(self, exponent: Self) -> Option<Direction> {
        match (self.level(), exponent.level()) {
            (Some(_), Some(_)) | (_, Some(0.0)) => Some(Direction::Level),
            (Some(base), _) => (base > 0.0).then(|| exponent.scaled(base - 1.0)),
            (_, Some(power @ ..0.0)) => self.reciprocal()?.power(Self::constant(-power)?),
            (_, Some(power)) if power % 2.0 == 1.0 => Some(self.direction),
            (_, Some(_)) => Some(self.sign_and_size()?.1),
            _ => (self.direction.shared_with(exponent.direction))
                .filter(|_| self.span().low >= 1.0 && exponent.span().low >= 0.0),
        }
    }

    fn if_defined(self) -> Option<Self> {
        (!self.ends.iter().any(|end| end.is_nan())).then_some(self)
    }
}

impl Domain for Trend {
    fn constant(number: f64) -> Option<Self> {
        Some(Self {
            direction: Direction::Level,
            ends: [number; 2],
            is_whole: number.fract() == 0.0,
        })
    }

    fn unary(self, operator: Unary) -> Option<Self> {
        let ends = [self.ends[0].unary(operator)?, self.ends[1].unary(operator)?];
        Self { ends, is_whole: operator != Unary::SquareRoot, ..self }.if_defined()
    }

    fn binary(self, operator: Binary, right: Self) -> Option<Self> {
        let (direction, stays_whole) = match operator {
            Binary::Add => (self.direction.shared_with(right.direction)?, true),
            Binary::Subtract => (self.direction.shared_with(right.scaled(-1.0))?, true),
            Binary::Multiply => (self.product(right)?, true),
            Binary::Divide => (self.product(right.reciprocal()?)?, false),
            Binary::Power => (self.power(right)?, right.span().low >= 0.0),
        };
        let end = |side: usize| self.ends[side].binary(operator, right.ends[side]);
        let is_whole = stays_whole && self.is_whole && right.is_whole;
        Self { direction, ends: [end(0)?, end(1)?], is_whole }.if_defined()
    }
}

/// Why it is unknown which numbers have a result.
pub struct Imprecise;

/// The numbers of `span` whose results are `wanted`, for a formula that rises or falls there.
pub fn preimage(
    formula: Formula,
    direction: Direction,
    span: Span,
    wanted: RangeInclusive<f64>,
) -> Result<Option<RangeInclusive<f64>>, Imprecise> {
    let (low, high) = (span.low.max(-SAFE), span.high.min(SAFE));
    // The search is over integers: the numbers themselves, or their places among the doubles.
    let place = |number: f64| match span.is_whole {
        true => number as i64,
        false => number.abs().to_bits() as i64 * number.signum() as i64,
    };
    let number = |place: i64| match span.is_whole {
        true => place as f64,
        false => f64::from_bits(place.unsigned_abs()).copysign(place as f64),
    };
    let (sign, least, most) = match direction {
        Direction::Falling => (-1.0, -wanted.end(), -wanted.start()),
        _ => (1.0, *wanted.start(), *wanted.end()),
    };
    let result = |number: f64| sign * formula.at(number);
    if span.low < low && result(low) >= least || span.high > high && result(high) <= most {
        return Err(Imprecise);
    }
    let first = first_where(place(low)..=place(high), |at| result(number(at)) >= least);
    let end = first_where(first..=place(high), |at| result(number(at)) > most);
    Ok((first < end).then(|| number(first)..=number(end - 1)))
}

/// One past the end if there is none. It is quick if that lies near the start.
fn first_where(places: RangeInclusive<i64>, holds: impl Fn(i64) -> bool) -> i64 {
    let (mut low, mut high, mut stride) = (*places.start(), places.end() + 1, 1i64);
    while low < high {
        let probe = low.saturating_add(stride - 1).min(low.midpoint(high - 1));
        (low, high) = if holds(probe) { (low, probe) } else { (probe + 1, high) };
        stride = stride.saturating_mul(4);
    }
    low
}
