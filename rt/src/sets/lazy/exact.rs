//! Solving a monotonic formula for a number beyond 2^53, where doubles would round.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, One, Pow, Signed, ToPrimitive, Zero};

use super::formula::{Binary, Domain, Formula, Unary};
use super::monotony::{Direction, Span};

/// No double has a fiftieth as many.
const MOST_BITS: u64 = 1 << 16;

/// The denominator is positive.
#[derive(Clone)]
struct Fraction(BigInt, BigInt);

pub enum Solution {
    At(f64),
    /// There is none, and these are the nearest to one.
    Between([f64; 2]),
}

impl Domain for Fraction {
    fn constant(number: f64) -> Option<Self> {
        Some(Self(BigInt::from_f64(number).filter(|_| number.fract() == 0.0)?, BigInt::one()))
    }

    fn unary(self, _: Unary) -> Option<Self> {
        None
    }

    fn binary(self, operator: Binary, Self(top, bottom): Self) -> Option<Self> {
        Some(match operator {
            Binary::Add => Self(self.0 * &bottom + top * &self.1, self.1 * bottom),
            Binary::Subtract => Self(self.0 * &bottom - top * &self.1, self.1 * bottom),
            Binary::Multiply => Self(self.0 * top, self.1 * bottom),
            Binary::Divide if top.is_zero() => return None,
            Binary::Divide => Self(self.0 * bottom * top.signum(), self.1 * top.abs()),
            Binary::Power => {
                let exponent = top.abs().to_u32().filter(|_| bottom.is_one())?;
                let bits = self.0.bits().max(self.1.bits()) * u64::from(exponent);
                let raised = (bits <= MOST_BITS)
                    .then(|| Self(Pow::pow(self.0, exponent), Pow::pow(self.1, exponent)))?;
                if top.is_negative() {
                    return Self::constant(1.0)?.binary(Binary::Divide, raised);
                }
                raised
            }
        })
    }
}

/// The integer of `span` whose result is `wanted`. `None` if exact arithmetic cannot tell, or no
/// double is that integer.
pub fn solve(formula: Formula, direction: Direction, span: Span, wanted: f64) -> Option<Solution> {
    let wanted = BigInt::from_f64(wanted).filter(|_| span.is_whole)?;
    let (low, high) = (BigInt::from_f64(span.low)?, BigInt::from_f64(span.high)?);
    let side = |guess: &BigInt| {
        let Fraction(top, bottom) = formula.over(&Fraction(guess.clone(), BigInt::one()))?;
        let order = top.cmp(&(bottom * &wanted));
        Some(if direction == Direction::Falling { order.reverse() } else { order })
    };
    // Strides that double keep the results small, until one has passed the solution.
    let mut near = BigInt::zero().clamp(low.clone(), high.clone());
    let start = side(&near)?;
    let mut stride = BigInt::from(if start == Ordering::Less { 1 } else { -1 });
    let mut far = near.clone();
    while start != Ordering::Equal && side(&far)? == start {
        near = far.clone();
        far = (far + &stride).clamp(low.clone(), high.clone());
        (far != near).then_some(())?;
        stride *= 2;
    }
    while (&far - &near).abs() > BigInt::one() {
        let middle: BigInt = (&far + &near) >> 1;
        let moved = if side(&middle)? == start { &mut near } else { &mut far };
        *moved = middle;
    }
    let number = far.to_f64()?;
    match side(&far)? {
        Ordering::Equal => (BigInt::from_f64(number)? == far).then_some(Solution::At(number)),
        _ => Some(Solution::Between([near.to_f64()?, number])),
    }
}
