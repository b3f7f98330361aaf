//! Operators and conversions.

use std::cmp::Ordering;

use ajs_abi::value::type_mask;

use crate::vm::operators::{self, Arithmetic, compare};
pub use crate::vm::operators::{add, loose_equal};
use crate::vm::prelude::*;

macro_rules! arithmetic {
    ($($name:ident $operator:ident,)*) => {$(
        pub fn $name(left: Value, right: Value) -> Completion {
            Arithmetic::$operator.apply(left, right)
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
fn with_constant(operand: Value, operator: Arithmetic, int: i64) -> Completion {
    let operand = operand.to_numeric()?;
    operator
        .apply(operand, if operand.is_number() { int.into() } else { BigInt::from_i64(int).into() })
}

pub fn negate(operand: Value) -> Completion {
    with_constant(operand, Arithmetic::Mul, -1)
}

pub fn bit_not(operand: Value) -> Completion {
    with_constant(operand, Arithmetic::BitXor, -1)
}

pub fn increment(operand: Value) -> Completion {
    with_constant(operand, Arithmetic::Add, 1)
}

pub fn decrement(operand: Value) -> Completion {
    with_constant(operand, Arithmetic::Sub, 1)
}

macro_rules! comparisons {
    ($($name:ident $test:ident,)*) => {$(
        pub fn $name(left: Value, right: Value) -> Completion<bool> {
            Ok(compare(left, right)?.is_some_and(Ordering::$test))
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

pub fn instance_of(_site: &InlineCache, operand: Value, class: Value) -> Completion<bool> {
    operators::instance_of(operand, class)
}

pub fn has_property(key: Value, object: Value) -> Completion<bool> {
    Ok(object.require_object("The right side of 'in'")?.has(key.to_key()?))
}

pub fn to_boolean(operand: Value) -> bool {
    operand.to_boolean()
}

pub fn to_number(operand: Value) -> Completion<f64> {
    operand.to_number()
}

pub fn to_numeric(operand: Value) -> Completion {
    operand.to_numeric()
}

pub fn to_string(operand: Value) -> Completion<JsString> {
    operand.to_js_string()
}

pub fn to_property_key(operand: Value) -> Completion {
    operand.to_key().map(Key::raw)
}

pub fn concat(strings: &[Value]) -> Completion<JsString> {
    JsString::concat_all(strings.iter().filter_map(|string| string.as_string()))
}

pub fn require_coercible(operand: Value) -> Completion<()> {
    if operand.is_nullish() {
        return Err(type_error(format!("Cannot destructure {}", describe(operand))));
    }
    Ok(())
}
