//! `Math`. The functions come from the `libm` crate, so that every target gives the same results.

use std::f64::consts;

use super::number::float16;
use crate::sys::chance;
use crate::vm::operators::power;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(MATH_GLOBALS);

static MATH: Class = Class::new("Math").methods(members!(MATH));

#[inline]
fn unary(call: &Call, function: fn(f64) -> f64, cx: &mut Context) -> Completion {
    Ok(function(call.argument(0).to_number(cx)?).into())
}

fn binary(call: &Call, function: fn(f64, f64) -> f64, cx: &mut Context) -> Completion {
    Ok(function(call.argument(0).to_number(cx)?, call.argument(1).to_number(cx)?).into())
}

fn leading_zeros(call: &Call, cx: &mut Context) -> Completion {
    Ok(call.argument(0).to_uint32(cx)?.leading_zeros().into())
}

fn multiply_bits(call: &Call, cx: &mut Context) -> Completion {
    Ok(call.argument(0).to_int32(cx)?.wrapping_mul(call.argument(1).to_int32(cx)?).into())
}

fn acosh(number: f64) -> f64 {
    if number < 1.0 { f64::NAN } else { libm::acosh(number) }
}

fn round_to_single(number: f64) -> f64 {
    f64::from(number as f32)
}

fn sign(number: f64) -> f64 {
    if number == 0.0 { number } else { number.signum() }
}

/// `libm` is one unit off at 1, where programs expect `Math.E`.
fn exp(number: f64) -> f64 {
    if number == 1.0 { consts::E } else { libm::exp(number) }
}

/// Halves go up, and zero keeps its sign.
fn round(number: f64) -> f64 {
    let floor = number.floor();
    (if number - floor >= 0.5 { floor + 1.0 } else { floor }).copysign(number)
}

/// The argument that is largest once multiplied by `sign`.
fn largest(call: &Call, sign: f64, cx: &mut Context) -> Completion {
    let mut best = f64::NEG_INFINITY;
    for argument in call.arguments {
        let number = sign * argument.to_number(cx)?;
        if number > best || number.is_nan() || number == best && number.is_sign_positive() {
            best = number;
        }
    }
    Ok((sign * best).into())
}

fn hypot(call: &Call, cx: &mut Context) -> Completion {
    let sides = call.arguments.iter().map(|side| side.to_number(cx).map(f64::abs));
    let sides = sides.collect::<Completion<Vec<_>>>()?;
    let longest = sides.iter().copied().fold(0.0, f64::max);
    if longest.is_infinite() || sides.iter().all(|&side| side == 0.0) {
        return Ok(longest.into());
    }
    // Scaling avoids overflow, and Kahan's summation the loss of small sides.
    let (mut sum, mut lost) = (0.0, 0.0);
    for side in sides {
        let term = (side / longest) * (side / longest) - lost;
        lost = ((sum + term) - sum) - term;
        sum += term;
    }
    Ok((f64::sqrt(sum) * longest).into())
}

/// SplitMix64, seeded by the system.
fn random(_: &Call, _: &mut Context) -> Completion {
    let state = chance::STREAM.get().unwrap_or_else(chance::seed);
    chance::STREAM.set(Some(state.wrapping_add(0x9E37_79B9_7F4A_7C15)));
    let bits = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    Ok((((bits ^ bits >> 31) >> 11) as f64 / (1u64 << 53) as f64).into())
}
