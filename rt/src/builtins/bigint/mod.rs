//! `BigInt`.

mod arithmetic;
mod digits;

use std::cmp::Ordering;

use num_bigint::{BigInt as Big, BigUint, Sign};
use num_traits::{FromPrimitive, Zero};

use self::arithmetic::{check_size, pack, unpack};
use super::number::{group_thousands, to_radix};
use crate::vm::bigint::BigIntSupport;
use crate::vm::convert::is_white_space;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(BIGINT_GLOBALS);

pub static SUPPORT: BigIntSupport = BigIntSupport {
    class: &BIGINT,
    arithmetic: arithmetic::apply,
    compare,
    to_decimal: |bigint| unpack(bigint).to_string(),
    convert,
};

static BIGINT: Class =
    Class::new("BigInt").statics(members!(BIGINT_STATICS)).methods(members!(BIGINT_PROTOTYPE));

pub fn literal(digits: JsString) -> BigInt {
    let text = digits.to_string();
    text.parse().map_or_else(|_| pack(&parse(digits).unwrap_or_default()), BigInt::from_i64)
}

fn this_bigint(call: &Call) -> Completion<BigInt> {
    call.this.unwrapped().as_bigint().ok_or_else(|| call.wrong_receiver())
}

fn to_locale_string(call: &Call, _: &mut Context) -> Completion {
    Ok(group_thousands(&unpack(this_bigint(call)?).to_string()).into())
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    Ok(unpack(this_bigint(call)?).to_str_radix(to_radix(call.argument(0), cx)?).into())
}

fn value_of(call: &Call, _: &mut Context) -> Completion {
    this_bigint(call).map(Value::from)
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    if !call.new_target.is_undefined() {
        return Err(type_error("BigInt is not a constructor"));
    }
    let primitive = call.argument(0).to_primitive(Hint::Number, cx)?;
    if let Some(int) = primitive.as_int() {
        return Ok(BigInt::from_i64(int).into());
    }
    let Some(number) = primitive.as_number() else {
        return convert(primitive, cx).map(Value::from);
    };
    let whole = Big::from_f64(number).filter(|_| number.fract() == 0.0).ok_or_else(|| {
        range_error(format!(
            "The number {} cannot be converted to a BigInt because it is not an integer",
            describe(primitive)
        ))
    })?;
    Ok(pack(&whole).into())
}

fn convert(value: Value, cx: &mut Context) -> Completion<BigInt> {
    let primitive = value.to_primitive(Hint::Number, cx)?;
    let refusal = || format!("Cannot convert {} to a BigInt", describe(primitive));
    match primitive.unpack() {
        Unpacked::BigInt(bigint) => Ok(bigint),
        Unpacked::Boolean(boolean) => Ok(BigInt::from_i64(boolean.into())),
        Unpacked::String(text) => {
            parse(text).map(|big| pack(&big)).ok_or_else(|| syntax_error(refusal()))
        }
        _ => Err(type_error(refusal())),
    }
}

/// The standard's StringToBigInt.
fn parse(text: JsString) -> Option<Big> {
    let text = text.to_string();
    let text = text.trim_matches(|character| u16::try_from(character).is_ok_and(is_white_space));
    let (sign, radix, digits) = match text.as_bytes() {
        [] => return Some(Big::ZERO),
        [b'0', b'x' | b'X', digits @ ..] => (Sign::Plus, 16, digits),
        [b'0', b'o' | b'O', digits @ ..] => (Sign::Plus, 8, digits),
        [b'0', b'b' | b'B', digits @ ..] => (Sign::Plus, 2, digits),
        [b'-', digits @ ..] => (Sign::Minus, 10, digits),
        [b'+', digits @ ..] | digits => (Sign::Plus, 10, digits),
    };
    digits.iter().all(u8::is_ascii_alphanumeric).then_some(())?;
    Some(Big::from_biguint(sign, BigUint::parse_bytes(digits, radix)?))
}

fn compare(bigint: BigInt, other: Value) -> Option<Ordering> {
    match other.unpack() {
        Unpacked::BigInt(other) => Some(arithmetic::compare(bigint, other)),
        Unpacked::String(text) => Some(unpack(bigint).cmp(&parse(text)?)),
        Unpacked::Number(number) => match Big::from_f64(number.trunc()) {
            Some(whole) => Some(unpack(bigint).cmp(&whole).then(0.0.partial_cmp(&number.fract())?)),
            None => 0.0.partial_cmp(&number),
        },
        _ => None,
    }
}

/// `asIntN` and `asUintN`.
fn wrap(call: &Call, is_signed: bool, cx: &mut Context) -> Completion {
    let (bits, bigint) =
        (call.argument(0).to_index("number of bits", cx)?, convert(call.argument(1), cx)?);
    if (1..=64).contains(&bits) {
        let (low, unused) = (bigint.low_bits(), 64 - bits);
        let signed = || BigInt::from_i64((low << unused).cast_signed() >> unused);
        return Ok((if is_signed {
            signed()
        } else {
            BigInt::new(false, &[low << unused >> unused])
        })
        .into());
    }
    let big = unpack(bigint);
    if big.bits() < bits && (is_signed || !bigint.is_negative()) {
        return Ok(bigint.into());
    }
    check_size(bits)?;
    let modulus = Big::ONE << bits;
    let low = big & (&modulus - 1u8);
    let is_negative = is_signed && !low.is_zero() && low.bit(bits - 1);
    Ok(pack(&if is_negative { low - modulus } else { low }).into())
}
