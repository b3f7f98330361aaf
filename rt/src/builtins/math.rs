//! `Math`. The functions come from the `libm` crate, so that every target gives the same results.

use std::cell::Cell;
use std::f64::consts;
use std::hash::{BuildHasher, RandomState};

use ajs_abi::intrinsic::Owner;

use crate::vm::operators::power;
use crate::vm::prelude::*;

pub static GLOBALS: &[Member] = &[computed("Math", || MATH.value())];

static MATH: Class = Class::new("Math").intrinsics(Owner::Math).methods(&[
    constant("E", Value::number(consts::E)),
    constant("LN10", Value::number(consts::LN_10)),
    constant("LN2", Value::number(consts::LN_2)),
    constant("LOG10E", Value::number(consts::LOG10_E)),
    constant("LOG2E", Value::number(consts::LOG2_E)),
    constant("PI", Value::number(consts::PI)),
    constant("SQRT1_2", Value::number(consts::FRAC_1_SQRT_2)),
    constant("SQRT2", Value::number(consts::SQRT_2)),
    method("abs", 1, |call| unary(call, f64::abs)),
    method("acos", 1, |call| unary(call, libm::acos)),
    method("acosh", 1, |call| {
        unary(call, |number| if number < 1.0 { f64::NAN } else { libm::acosh(number) })
    }),
    method("asin", 1, |call| unary(call, libm::asin)),
    method("asinh", 1, |call| unary(call, libm::asinh)),
    method("atan", 1, |call| unary(call, libm::atan)),
    method("atan2", 2, |call| binary(call, libm::atan2)),
    method("atanh", 1, |call| unary(call, libm::atanh)),
    method("cbrt", 1, |call| unary(call, libm::cbrt)),
    method("ceil", 1, |call| unary(call, f64::ceil)),
    method("clz32", 1, |call| Ok(call.argument(0).to_uint32()?.leading_zeros().into())),
    method("cos", 1, |call| unary(call, libm::cos)),
    method("cosh", 1, |call| unary(call, libm::cosh)),
    method("exp", 1, |call| unary(call, exp)),
    method("expm1", 1, |call| unary(call, libm::expm1)),
    method("floor", 1, |call| unary(call, f64::floor)),
    method("fround", 1, |call| unary(call, |number| f64::from(number as f32))),
    method("hypot", 2, hypot),
    method("imul", 2, |call| {
        Ok(call.argument(0).to_int32()?.wrapping_mul(call.argument(1).to_int32()?).into())
    }),
    method("log", 1, |call| unary(call, libm::log)),
    method("log10", 1, |call| unary(call, libm::log10)),
    method("log1p", 1, |call| unary(call, libm::log1p)),
    method("log2", 1, |call| unary(call, libm::log2)),
    method("max", 2, |call| largest(call, 1.0)),
    method("min", 2, |call| largest(call, -1.0)),
    method("pow", 2, |call| binary(call, power)),
    method("random", 0, random),
    method("round", 1, |call| unary(call, round)),
    method("sign", 1, |call| {
        unary(call, |number| if number == 0.0 { number } else { number.signum() })
    }),
    method("sin", 1, |call| unary(call, libm::sin)),
    method("sinh", 1, |call| unary(call, libm::sinh)),
    method("sqrt", 1, |call| unary(call, f64::sqrt)),
    method("tan", 1, |call| unary(call, libm::tan)),
    method("tanh", 1, |call| unary(call, libm::tanh)),
    method("trunc", 1, |call| unary(call, f64::trunc)),
    string_tag("Math"),
]);

#[inline]
fn unary(call: &Call, function: fn(f64) -> f64) -> Completion {
    Ok(function(call.argument(0).to_number()?).into())
}

fn binary(call: &Call, function: fn(f64, f64) -> f64) -> Completion {
    Ok(function(call.argument(0).to_number()?, call.argument(1).to_number()?).into())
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
fn largest(call: &Call, sign: f64) -> Completion {
    let mut best = f64::NEG_INFINITY;
    for argument in call.arguments {
        let number = sign * argument.to_number()?;
        if number > best || number.is_nan() || number == best && number.is_sign_positive() {
            best = number;
        }
    }
    Ok((sign * best).into())
}

fn hypot(call: &Call) -> Completion {
    let sides = call.arguments.iter().map(|side| side.to_number().map(f64::abs));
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
fn random(_: &Call) -> Completion {
    static STATE: Global<Cell<Option<u64>>> = Global::cell(None);
    let state = STATE.get().unwrap_or_else(|| RandomState::new().hash_one(0u8));
    STATE.set(Some(state.wrapping_add(0x9E37_79B9_7F4A_7C15)));
    let bits = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    Ok((((bits ^ bits >> 31) >> 11) as f64 / (1u64 << 53) as f64).into())
}
