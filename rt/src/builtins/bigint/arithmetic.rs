//! The operators on BigInts: in machine words where those suffice, else by `num-bigint`.

use std::cmp::Ordering;

use num_bigint::{BigInt as Big, Sign};
use num_traits::{ToPrimitive, Zero};

use super::digits;
use crate::vm::limits::{self, Demand};
use crate::vm::operators::Arithmetic;
use crate::vm::prelude::*;

const MOST_BITS: u64 = 1 << 30;

pub fn unpack(bigint: BigInt) -> Big {
    let halves: Vec<_> =
        bigint.digits().iter().map(|&digit| [digit as u32, (digit >> 32) as u32]).collect();
    Big::new(if bigint.is_negative() { Sign::Minus } else { Sign::Plus }, halves.into_flattened())
}

pub fn pack(big: &Big) -> BigInt {
    BigInt::new(big.sign() == Sign::Minus, &big.magnitude().to_u64_digits())
}

pub fn check_size(bits: u64) -> Completion<()> {
    if bits > MOST_BITS {
        return Err(range_error(format!(
            "Maximum BigInt size exceeded: the limit is {MOST_BITS} bits"
        )));
    }
    limits::announce(Demand::Own(bits as usize / 8))
}

pub fn compare(left: BigInt, right: BigInt) -> Ordering {
    let (first, second) = if left.is_negative() { (right, left) } else { (left, right) };
    let magnitudes = digits::compare(&first.digits(), &second.digits());
    right.is_negative().cmp(&left.is_negative()).then(magnitudes)
}

pub fn apply(operator: Arithmetic, left: BigInt, right: BigInt) -> Completion<BigInt> {
    if let (Some(left), Some(right)) = (narrow(left), narrow(right))
        && let Some(result) = on_narrow(operator, left, right)
    {
        let magnitude = result.unsigned_abs();
        return Ok(BigInt::new(result < 0, &[magnitude as u64, (magnitude >> 64) as u64]));
    }
    match operator {
        Arithmetic::Add => Ok(digits::add(left, right, right.is_negative())),
        Arithmetic::Sub => Ok(digits::add(left, right, !right.is_negative())),
        Arithmetic::Mul if let Some(product) = digits::multiply(left, right) => {
            check_size(64 * product.digits().len() as u64).map(|()| product)
        }
        _ => Ok(pack(&on_big(operator, unpack(left), unpack(right))?)),
    }
}

fn narrow(bigint: BigInt) -> Option<i128> {
    let magnitude = match *bigint.digits() {
        [] => 0,
        [low] => low.into(),
        [low, high] => i128::try_from(u128::from(high) << 64 | u128::from(low)).ok()?,
        _ => return None,
    };
    Some(if bigint.is_negative() { -magnitude } else { magnitude })
}

/// `None` on overflow, and for anything unusual.
fn on_narrow(operator: Arithmetic, left: i128, right: i128) -> Option<i128> {
    match operator {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Sub => left.checked_sub(right),
        Arithmetic::Mul => left.checked_mul(right),
        Arithmetic::Div => left.checked_div(right),
        Arithmetic::Rem => left.checked_rem(right),
        Arithmetic::Pow => left.checked_pow(right.try_into().ok()?),
        Arithmetic::BitAnd => Some(left & right),
        Arithmetic::BitOr => Some(left | right),
        Arithmetic::BitXor => Some(left ^ right),
        Arithmetic::Shl => {
            left.checked_shl(right.try_into().ok()?).filter(|shifted| shifted >> right == left)
        }
        Arithmetic::Shr | Arithmetic::UnsignedShr => left.checked_shr(right.try_into().ok()?),
    }
}

fn on_big(operator: Arithmetic, left: Big, right: Big) -> Completion<Big> {
    Ok(match operator {
        Arithmetic::Div | Arithmetic::Rem if right.is_zero() => {
            return Err(range_error("Division by zero"));
        }
        Arithmetic::Add => left + right,
        Arithmetic::Sub => left - right,
        Arithmetic::Mul => check_size(left.bits() + right.bits()).map(|()| left * right)?,
        Arithmetic::Div => left / right,
        Arithmetic::Rem => left % right,
        Arithmetic::Pow => power(left, &right)?,
        Arithmetic::BitAnd => left & right,
        Arithmetic::BitOr => left | right,
        Arithmetic::BitXor => left ^ right,
        Arithmetic::Shl => shift_left(left, &right)?,
        Arithmetic::Shr | Arithmetic::UnsignedShr => shift_left(left, &-right)?,
    })
}

fn saturated(big: &Big) -> u64 {
    big.magnitude().to_u64().unwrap_or(u64::MAX)
}

fn power(base: Big, exponent: &Big) -> Completion<Big> {
    if exponent.sign() == Sign::Minus {
        return Err(range_error("Exponent must be non-negative"));
    }
    let dropped = base.bits().saturating_sub(53);
    let top = (base.magnitude() >> dropped).to_f64().filter(|&top| top > 1.0);
    let bits =
        top.map_or(0.0, |top| (libm::log2(top) + dropped as f64) * saturated(exponent) as f64);
    check_size((bits as u64).saturating_add(1))?;
    // By squaring, so that a limit can stop it between two products.
    (0..exponent.bits()).rev().try_fold(Big::from(1), |power, bit| {
        limits::count_work(power.bits() as usize)?;
        let square = &power * &power;
        Ok(if exponent.bit(bit) { square * &base } else { square })
    })
}

fn shift_left(big: Big, count: &Big) -> Completion<Big> {
    if count.sign() == Sign::Minus || big.is_zero() {
        let count = saturated(count).min(big.bits());
        return Ok(big >> count);
    }
    check_size(big.bits().saturating_add(saturated(count)))?;
    Ok(big << saturated(count))
}
