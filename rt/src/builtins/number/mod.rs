//! `Number`.

mod format;
pub mod parse;

use ajs_abi::value::MAX_SAFE_INTEGER;

pub use self::format::group_thousands;
use crate::vm::global_object::with_global;
use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

const MAX_SAFE: f64 = MAX_SAFE_INTEGER as f64;
const MOST_DIGITS: i64 = 100;

pub static NUMBER: Class = Class::new("Number")
    .constructor(1, construct)
    .prototype_from(|parent| Wrapper::create(Value::ZERO, parent))
    .statics(&[
        constant("EPSILON", Value::number(f64::EPSILON)),
        constant("MAX_SAFE_INTEGER", Value::number(MAX_SAFE)),
        constant("MAX_VALUE", Value::number(f64::MAX)),
        constant("MIN_SAFE_INTEGER", Value::number(-MAX_SAFE)),
        constant("MIN_VALUE", Value::number(0f64.next_up())),
        constant("NaN", Value::NAN),
        constant("NEGATIVE_INFINITY", Value::number(f64::NEG_INFINITY)),
        constant("POSITIVE_INFINITY", Value::number(f64::INFINITY)),
        method("isFinite", 1, |call| test(call, f64::is_finite)),
        method("isInteger", 1, |call| test(call, is_integer)),
        method("isNaN", 1, |call| test(call, f64::is_nan)),
        method("isSafeInteger", 1, |call| {
            test(call, |number| is_integer(number) && number.abs() <= MAX_SAFE)
        }),
        computed("parseFloat", || global(key!("parseFloat"))),
        computed("parseInt", || global(key!("parseInt"))),
    ])
    .methods(&[
        method("toString", 1, to_string),
        method("valueOf", 0, |call| this_number(call).map(Value::from)),
    ]);

/// Linked only into programs that can reach them: see [`ajs_abi::feature`].
pub static MORE_METHODS: &[Member] = &[
    method("toExponential", 1, to_exponential),
    method("toFixed", 1, to_fixed),
    method("toLocaleString", 0, |call| {
        in_notation(this_number(call)?, |number| Ok(format::grouped(number)))
    }),
    method("toPrecision", 1, to_precision),
];

pub static GLOBALS: &[Member] = &[
    method("isFinite", 1, |call| Ok(call.argument(0).to_number()?.is_finite().into())),
    method("isNaN", 1, |call| Ok(call.argument(0).to_number()?.is_nan().into())),
    method("parseFloat", 1, parse::parse_float),
    method("parseInt", 2, parse::parse_int),
];

pub fn is_integer(number: f64) -> bool {
    number.is_finite() && number.trunc() == number
}

/// The argument of a `toString` that takes a radix.
pub fn to_radix(argument: Value) -> Completion<u32> {
    match argument.defined().map_or(Ok(10), Value::to_i64)? {
        radix @ 2..=36 => Ok(radix as u32),
        _ => Err(range_error("toString() radix must be between 2 and 36")),
    }
}

fn global(key: Key) -> Value {
    with_global(key).peek(key).unwrap_or(Value::UNDEFINED)
}

fn construct(call: &Call) -> Completion {
    let numeric = call.arguments.first().map_or(Ok(Value::ZERO), |value| value.to_numeric())?;
    let number = numeric.as_bigint().map_or(numeric, |bigint| bigint.to_f64().into());
    if call.new_target.is_undefined() {
        return Ok(number);
    }
    Ok(Wrapper::create(number, NUMBER.prototype_for(call.new_target)?).into())
}

fn test(call: &Call, holds: fn(f64) -> bool) -> Completion {
    Ok(call.argument(0).as_number().is_some_and(holds).into())
}

fn this_number(call: &Call) -> Completion<f64> {
    call.this.unwrapped().as_number().ok_or_else(|| call.wrong_receiver())
}

fn to_string(call: &Call) -> Completion {
    let number = this_number(call)?;
    match to_radix(call.argument(0))? {
        10 => Value::from(number).to_js_string().map(Value::from),
        radix if let Some(natural @ 0..) = Value::from(number).as_int() => {
            Ok(JsString::from_latin1(format::natural_in_radix(natural as u64, radix, &mut [0; _]))
                .into())
        }
        radix => in_notation(number, |number| Ok(format::in_radix(number, radix))),
    }
}

fn to_fixed(call: &Call) -> Completion {
    let number = this_number(call)?;
    let digits = digit_count(call, call.argument(0).to_i64()?, 0)?;
    if number.abs() < 1e21 {
        Ok(format::fixed(number, digits).into())
    } else {
        Ok(JsString::from_number(number).into())
    }
}

fn to_exponential(call: &Call) -> Completion {
    let number = this_number(call)?;
    let digits = call.argument(0).defined().map(Value::to_i64).transpose()?;
    in_notation(number, |number| {
        Ok(format::exponential(
            number,
            digits.map(|digits| digit_count(call, digits, 0)).transpose()?,
        ))
    })
}

fn to_precision(call: &Call) -> Completion {
    let number = this_number(call)?;
    let Some(digits) = call.argument(0).defined().map(Value::to_i64).transpose()? else {
        return Ok(JsString::from_number(number).into());
    };
    in_notation(number, |number| Ok(format::precision(number, digit_count(call, digits, 1)?)))
}

/// `NaN` and the infinities look the same in every notation.
fn in_notation(number: f64, write: impl FnOnce(f64) -> Completion<String>) -> Completion {
    if number.is_finite() {
        write(number).map(Value::from)
    } else {
        Ok(JsString::from_number(number).into())
    }
}

fn digit_count(call: &Call, count: i64, least: i64) -> Completion<usize> {
    if (least..=MOST_DIGITS).contains(&count) {
        return Ok(count as usize);
    }
    Err(range_error(format!(
        "{}() argument must be between {least} and {MOST_DIGITS}",
        call.name()
    )))
}
