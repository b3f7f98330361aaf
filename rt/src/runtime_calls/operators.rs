//! Operators and conversions.

use std::cmp::Ordering;

use ajs_abi::value::type_mask;

use crate::vm::operators::{self, Arithmetic, compare};
pub use crate::vm::operators::{add, loose_equal};
use crate::vm::prelude::*;

macro_rules! arithmetic {
    ($($name:ident $operator:ident,)*) => {$(
        pub fn $name(left: Value, right: Value, cx: &mut Context) -> Completion {
            Arithmetic::$operator.apply(left, right, cx)
        }
    )*};
}

arithmetic! {
    sub Sub,
    mul Mul,
    div Div,
    rem Rem,
    pow Pow,
    bit_and BitAnd,
    bit_or BitOr,
    bit_xor BitXor,
    shl Shl,
    shr Shr,
    unsigned_shr UnsignedShr,
}

/// `operand operator int`, with `int` of the operand's own numeric type.
fn with_constant(operand: Value, operator: Arithmetic, int: i64, cx: &mut Context) -> Completion {
    let operand = operand.to_numeric(cx)?;
    operator.apply(
        operand,
        if operand.is_number() { int.into() } else { BigInt::from_i64(int).into() },
        cx,
    )
}

pub fn negate(operand: Value, cx: &mut Context) -> Completion {
    with_constant(operand, Arithmetic::Mul, -1, cx)
}

pub fn bit_not(operand: Value, cx: &mut Context) -> Completion {
    with_constant(operand, Arithmetic::BitXor, -1, cx)
}

pub fn increment(operand: Value, cx: &mut Context) -> Completion {
    with_constant(operand, Arithmetic::Add, 1, cx)
}

pub fn decrement(operand: Value, cx: &mut Context) -> Completion {
    with_constant(operand, Arithmetic::Sub, 1, cx)
}

macro_rules! comparisons {
    ($($name:ident $test:ident,)*) => {$(
        pub fn $name(left: Value, right: Value, cx: &mut Context) -> Completion<bool> {
            Ok(compare(left, right, cx)?.is_some_and(Ordering::$test))
        }
    )*};
}

comparisons! {
    less is_lt,
    less_or_equal is_le,
    greater is_gt,
    greater_or_equal is_ge,
}

pub fn strict_equal(left: Value, right: Value) -> bool {
    left.strict_equals(right)
}

pub fn not(operand: Value) -> bool {
    !operand.to_boolean()
}

pub fn type_of(operand: Value) -> JsString {
    operand.type_of()
}

pub fn has_type(operand: Value, mask: Value) -> bool {
    let bit = match operand.unpack() {
        Unpacked::Undefined if operand.is_hole() => type_mask::HOLE,
        Unpacked::Undefined => type_mask::UNDEFINED,
        Unpacked::Null => type_mask::NULL,
        Unpacked::Boolean(_) => type_mask::BOOLEAN,
        Unpacked::Number(_) => type_mask::NUMBER,
        Unpacked::String(_) => type_mask::STRING,
        Unpacked::Symbol(_) => type_mask::SYMBOL,
        Unpacked::BigInt(_) => type_mask::BIGINT,
        Unpacked::Object(object) if object.is_callable() => type_mask::FUNCTION,
        Unpacked::Object(_) => type_mask::OBJECT,
    };
    super::constant_int(mask) & bit as usize != 0
}

pub fn instance_of(
    _site: &InlineCache,
    operand: Value,
    class: Value,
    cx: &mut Context,
) -> Completion<bool> {
    operators::instance_of(operand, class, cx)
}

pub fn has_property(key: Value, object: Value, cx: &mut Context) -> Completion<bool> {
    object.require_object("The right side of 'in'")?.has_property(key.to_key(cx)?, cx)
}

pub fn to_boolean(operand: Value) -> bool {
    operand.to_boolean()
}

pub fn to_number(operand: Value, cx: &mut Context) -> Completion<f64> {
    operand.to_number(cx)
}

pub fn to_numeric(operand: Value, cx: &mut Context) -> Completion {
    operand.to_numeric(cx)
}

pub fn to_string(operand: Value, cx: &mut Context) -> Completion<JsString> {
    operand.to_js_string(cx)
}

pub fn to_property_key(operand: Value, cx: &mut Context) -> Completion {
    operand.to_key(cx).map(Key::raw)
}

pub fn concat(strings: &[Value], _: &mut Context) -> Completion<JsString> {
    JsString::concat_all(strings.iter().filter_map(|string| string.as_string()))
}

pub fn require_coercible(operand: Value, _: &mut Context) -> Completion<()> {
    if operand.is_nullish() {
        return Err(type_error(format!("Cannot destructure {}", describe(operand))));
    }
    Ok(())
}
