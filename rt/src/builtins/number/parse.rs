//! `parseInt` and `parseFloat`, which read as much of a string as makes a number.

use ajs_automata::literal::parse_decimal;

use crate::vm::convert::{is_white_space, parse_binary_digits, parse_short_natural};
use crate::vm::prelude::*;

pub fn parse_int(call: &Call, cx: &mut Context) -> Completion {
    let string = call.argument(0).to_js_string(cx)?;
    let mut radix = call.argument(1).to_uint32(cx)?;
    let (sign, mut text) = split_sign(string, cx);
    let has_prefix =
        text.len() >= 2 && text.at(0) == u16::from(b'0') && text.at(1) | 0x20 == u16::from(b'x');
    if has_prefix && matches!(radix, 0 | 16) {
        (text, radix) = (text.slice(2..text.len()), 16);
    }
    let radix = match radix {
        0 => 10,
        2..=36 => radix,
        _ => return Ok(Value::NAN),
    };
    if radix == 10
        && let Some(natural) = parse_short_natural(text)
    {
        return Ok((sign * natural).into());
    }
    let digit = |unit: u16| char::from_u32(unit.into())?.to_digit(radix);
    let digits = text.slice(0..text.iter().map_while(digit).count());
    let sum = digits
        .iter()
        .map_while(digit)
        .fold(0.0, |sum, digit| sum * f64::from(radix) + f64::from(digit));
    let is_exact = sum < 2f64.powi(53);
    let magnitude = match radix {
        _ if digits.is_empty() => f64::NAN,
        10 if !is_exact => parse_decimal(digits.to_utf8().as_bytes()).unwrap_or(sum),
        2 | 4 | 8 | 16 | 32 if !is_exact => {
            parse_binary_digits(digits.to_utf8().as_bytes(), radix.ilog2())
        }
        _ => sum,
    };
    Ok((sign * magnitude).into())
}

pub fn parse_float(call: &Call, cx: &mut Context) -> Completion {
    let (sign, text) = split_sign(call.argument(0).to_js_string(cx)?, cx);
    if let Some(natural) = parse_short_natural(text) {
        return Ok((sign * natural).into());
    }
    if text.iter().take(8).eq("Infinity".encode_utf16()) {
        return Ok((sign * f64::INFINITY).into());
    }
    let is_at = |at: usize, bytes: &[u8]| {
        at < text.len() && bytes.iter().any(|&byte| text.at(at) == u16::from(byte))
    };
    let after_digits =
        |start: usize| (start..).find(|&at| !is_at(at, b"0123456789")).unwrap_or(start);
    let mut end = after_digits(0);
    if is_at(end, b".") {
        end = after_digits(end + 1);
    }
    let exponent = end + 1 + usize::from(is_at(end + 1, b"+-"));
    if is_at(end, b"eE") && after_digits(exponent) > exponent {
        end = after_digits(exponent);
    }
    Ok((sign * parse_decimal(text.slice(0..end).to_utf8().as_bytes()).unwrap_or(f64::NAN)).into())
}

/// The sign after any white space, and what follows it.
fn split_sign(string: JsString, cx: &Context) -> (f64, Units<'_>) {
    let start = string.units(cx).iter().take_while(|&unit| is_white_space(unit)).count();
    let (sign, width) = match string.unit_at(start).map(u8::try_from) {
        Some(Ok(b'-')) => (-1.0, 1),
        Some(Ok(b'+')) => (1.0, 1),
        _ => (1.0, 0),
    };
    (sign, string.units(cx).slice(start + width..string.len()))
}
