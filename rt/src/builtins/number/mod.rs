//! `Number`.

pub mod float16;
mod format;
pub mod parse;

use ajs_abi::value::MAX_SAFE_INTEGER;

pub use self::format::group_thousands;
use crate::vm::global_object;
use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

const MAX_SAFE: f64 = MAX_SAFE_INTEGER as f64;
const MOST_DIGITS: i64 = 100;

pub static NUMBER: Class = Class::new("Number")
    .prototype_from(|parent| Wrapper::create(Value::ZERO, parent))
    .statics(members!(NUMBER_STATICS))
    .methods(members!(NUMBER_PROTOTYPE));

/// A link unit of their own.
pub static MORE_METHODS: &[PropertySpec] = members!(NUMBER_METHODS);

pub static GLOBALS: &[PropertySpec] = members!(NUMBER_GLOBALS);

static TO_STRING_IN_RADIX: Hook<fn(f64, Value, &mut Context) -> Completion> = Hook::unset();

pub fn is_integer(number: f64) -> bool {
    number.is_finite() && number.trunc() == number
}

/// The argument of a `toString` that takes a radix.
pub fn to_radix(argument: Value, cx: &mut Context) -> Completion<u32> {
    match argument.defined().map_or(Ok(10), |it| it.to_i64(cx))? {
        radix @ 2..=36 => Ok(radix as u32),
        _ => Err(range_error("toString() radix must be between 2 and 36")),
    }
}

fn is_safe_integer(number: f64) -> bool {
    is_integer(number) && number.abs() <= MAX_SAFE
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    let numeric = call.arguments.first().map_or(Ok(Value::ZERO), |value| value.to_numeric(cx))?;
    let number = numeric.as_bigint().map_or(numeric, |bigint| bigint.to_f64().into());
    if call.new_target.is_undefined() {
        return Ok(number);
    }
    Ok(Wrapper::create(number, NUMBER.prototype_for(call.new_target, cx)?).into())
}

fn test(call: &Call, holds: fn(f64) -> bool, _: &mut Context) -> Completion {
    Ok(call.argument(0).as_number().is_some_and(holds).into())
}

fn test_converted(call: &Call, holds: fn(f64) -> bool, cx: &mut Context) -> Completion {
    Ok(holds(call.argument(0).to_number(cx)?).into())
}

fn this_number(call: &Call) -> Completion<f64> {
    call.this.unwrapped().as_number().ok_or_else(|| call.wrong_receiver())
}

fn value_of(call: &Call, _: &mut Context) -> Completion {
    this_number(call).map(Value::from)
}

fn to_locale_string(call: &Call, _: &mut Context) -> Completion {
    in_notation(this_number(call)?, |number| Ok(format::grouped(number)))
}

pub fn link_radix() {
    TO_STRING_IN_RADIX.set(to_string_in_radix);
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    let number = this_number(call)?;
    match TO_STRING_IN_RADIX.get() {
        Some(in_radix) => in_radix(number, call.argument(0), cx),
        None => Value::from(number).to_js_string(cx).map(Value::from),
    }
}

fn to_string_in_radix(number: f64, radix: Value, cx: &mut Context) -> Completion {
    match to_radix(radix, cx)? {
        10 => Value::from(number).to_js_string(cx).map(Value::from),
        radix if let Some(natural @ 0..) = Value::from(number).as_int() => {
            Ok(JsString::from_latin1(format::natural_in_radix(natural as u64, radix, &mut [0; _]))
                .into())
        }
        radix => in_notation(number, |number| Ok(format::in_radix(number, radix))),
    }
}

fn to_fixed(call: &Call, cx: &mut Context) -> Completion {
    let number = this_number(call)?;
    let digits = digit_count(call, call.argument(0).to_i64(cx)?, 0)?;
    if number.abs() < 1e21 {
        Ok(format::fixed(number, digits).into())
    } else {
        Ok(JsString::from_number(number).into())
    }
}

fn to_exponential(call: &Call, cx: &mut Context) -> Completion {
    let number = this_number(call)?;
    let digits = call.argument(0).defined().map(|it| it.to_i64(cx)).transpose()?;
    in_notation(number, |number| {
        Ok(format::exponential(
            number,
            digits.map(|digits| digit_count(call, digits, 0)).transpose()?,
        ))
    })
}

fn to_precision(call: &Call, cx: &mut Context) -> Completion {
    let number = this_number(call)?;
    let Some(digits) = call.argument(0).defined().map(|it| it.to_i64(cx)).transpose()? else {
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
