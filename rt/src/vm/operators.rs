//! JavaScript's operators, on any values.

use std::cmp::Ordering;

use crate::vm::bigint;
use crate::vm::convert::number_to_int32;
use crate::vm::object::bound_target;
use crate::vm::prelude::*;
use crate::vm::realm::{Intrinsics, Realm};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Pow,
    BitAnd,
    BitOr,
    BitXor,
    Shl,
    Shr,
    UnsignedShr,
}

impl Arithmetic {
    #[inline]
    pub fn on_numbers(self, left: f64, right: f64) -> f64 {
        let ints = || (number_to_int32(left), number_to_int32(right));
        let bitwise = |operate: fn(i32, i32) -> i32| f64::from(operate(ints().0, ints().1));
        match self {
            Self::Add => left + right,
            Self::Sub => left - right,
            Self::Mul => left * right,
            Self::Div => left / right,
            Self::Rem => remainder(left, right),
            Self::Pow => power(left, right),
            Self::BitAnd => bitwise(|left, right| left & right),
            Self::BitOr => bitwise(|left, right| left | right),
            Self::BitXor => bitwise(|left, right| left ^ right),
            Self::Shl => bitwise(|left, right| left.wrapping_shl(right as u32)),
            Self::Shr => bitwise(|left, right| left.wrapping_shr(right as u32)),
            Self::UnsignedShr => (ints().0 as u32).wrapping_shr(ints().1 as u32).into(),
        }
    }

    /// Converts both operands to numbers or BigInts, so `Add` never joins strings.
    #[inline]
    pub fn apply(self, left: Value, right: Value, cx: &mut Context) -> Completion {
        match (left.as_number(), right.as_number()) {
            (Some(left), Some(right)) => Ok(self.on_numbers(left, right).into()),
            _ => self.convert_and_apply(left, right, cx),
        }
    }

    #[inline(never)]
    fn convert_and_apply(self, left: Value, right: Value, cx: &mut Context) -> Completion {
        match (left.to_numeric(cx)?.unpack(), right.to_numeric(cx)?.unpack()) {
            (Unpacked::Number(left), Unpacked::Number(right)) => {
                Ok(self.on_numbers(left, right).into())
            }
            (Unpacked::BigInt(_), Unpacked::BigInt(_)) if self == Self::UnsignedShr => {
                Err(type_error("BigInts have no unsigned right shift, use >> instead"))
            }
            (Unpacked::BigInt(left), Unpacked::BigInt(right)) => {
                (bigint::support().arithmetic)(self, left, right).map(Value::from)
            }
            _ => Err(type_error("Cannot mix BigInt and other types, use explicit conversions")),
        }
    }
}

#[inline]
fn remainder(left: f64, right: f64) -> f64 {
    // Whole numbers are the usual case, and an integer division is far quicker than `fmod`.
    let (dividend, divisor) = (left as i64, right as i64);
    if dividend > 0
        && dividend < i64::MAX
        && divisor > 0
        && dividend as f64 == left
        && divisor as f64 == right
    {
        (dividend % divisor) as f64
    } else {
        left % right
    }
}

/// `base ** exponent`, which differs from C's `pow` for a base of ±1.
pub fn power(base: f64, exponent: f64) -> f64 {
    if !exponent.is_finite() && base.abs() == 1.0 { f64::NAN } else { libm::pow(base, exponent) }
}

#[inline]
pub fn add(left: Value, right: Value, cx: &mut Context) -> Completion {
    match (left.as_string(), right.as_string(), right.as_int()) {
        (Some(left), Some(right), _) => left.concat(right).map(Value::from),
        (Some(left), _, Some(right)) => left.concat_int(right).map(Value::from),
        _ => convert_and_add(left, right, cx),
    }
}

fn convert_and_add(left: Value, right: Value, cx: &mut Context) -> Completion {
    let (left, right) =
        (left.to_primitive(Hint::Default, cx)?, right.to_primitive(Hint::Default, cx)?);
    if left.is_string() || right.is_string() {
        left.to_js_string(cx)?.concat(right.to_js_string(cx)?).map(Value::from)
    } else {
        Arithmetic::Add.apply(left, right, cx)
    }
}

/// How `<` and its kin order two values. `None` if they are unordered, as `NaN` is.
pub fn compare(left: Value, right: Value, cx: &mut Context) -> Completion<Option<Ordering>> {
    let (left, right) =
        (left.to_primitive(Hint::Number, cx)?, right.to_primitive(Hint::Number, cx)?);
    let mut with_bigint = |bigint, other: Value| {
        let other = if other.is_string() { other } else { other.to_numeric(cx)? };
        Ok((bigint::support().compare)(bigint, other))
    };
    match (left.unpack(), right.unpack()) {
        (Unpacked::String(left), Unpacked::String(right)) => Ok(Some(left.cmp(&right))),
        (Unpacked::BigInt(left), _) => with_bigint(left, right),
        (_, Unpacked::BigInt(right)) => Ok(with_bigint(right, left)?.map(Ordering::reverse)),
        _ => Ok(left.to_number(cx)?.partial_cmp(&right.to_number(cx)?)),
    }
}

/// JavaScript's `==`.
pub fn loose_equal(left: Value, right: Value, cx: &mut Context) -> Completion<bool> {
    if left.is_nullish() || right.is_nullish() {
        return Ok(left.is_nullish() && right.is_nullish());
    }
    if left.is_object() && right.is_object() {
        return Ok(left == right);
    }
    let (left, right) =
        (left.to_primitive(Hint::Default, cx)?, right.to_primitive(Hint::Default, cx)?);
    let has_no_order = |value: Value| value.is_nullish() || value.as_symbol().is_some();
    if has_no_order(left) || has_no_order(right) || left.is_string() && right.is_string() {
        return Ok(left.strict_equals(right));
    }
    Ok(compare(left, right, cx)? == Some(Ordering::Equal))
}

/// `value instanceof class`.
pub fn instance_of(value: Value, class: Value, cx: &mut Context) -> Completion<bool> {
    let handler = class
        .require_object("The right side of 'instanceof'")?
        .get(WellKnown::HasInstance.into(), cx)?;
    if !handler.is_nullish() && !Realm::is_default_has_instance(handler) {
        return Ok(handler.call(class, &[value], cx)?.to_boolean());
    }
    if handler.is_nullish() && !class.is_callable() {
        return Err(type_error("The right side of 'instanceof' is not callable"));
    }
    ordinary_has_instance(class, value, cx)
}

pub fn ordinary_has_instance(class: Value, value: Value, cx: &mut Context) -> Completion<bool> {
    if let Some(target) = bound_target(class) {
        check_stack()?;
        return instance_of(value, target, cx);
    }
    let Some(object) = value.as_object().filter(|_| class.is_callable()) else { return Ok(false) };
    let prototype = match class.as_object().and_then(Object::known_instance_prototype) {
        Some(prototype) => prototype,
        None => class
            .get(key!("prototype"), cx)?
            .require_object("The prototype of the right side of 'instanceof'")?,
    };
    object.inherits_from(prototype, cx)
}
