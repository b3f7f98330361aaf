//! The global functions that escape text for URIs.

use std::fmt::Write;

use super::error::URI_ERROR;
use crate::vm::error::throw_new;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(URI_GLOBALS);

const RESERVED: &str = ";/?:@&=+$,#";
const MARKS: &str = "-_.!~*'()";

fn malformed() -> Thrown {
    throw_new(&URI_ERROR, "URI malformed")
}

fn encode(call: &Call, also_kept: &str, cx: &mut Context) -> Completion {
    let mut encoded = StringBuilder::new();
    for code_point in call.argument(0).to_js_string(cx)?.units(cx).code_points() {
        let character = char::from_u32(code_point).ok_or_else(malformed)?;
        if character.is_ascii_alphanumeric()
            || MARKS.contains(character)
            || also_kept.contains(character)
        {
            encoded.push_code_point(code_point);
        } else {
            character
                .encode_utf8(&mut [0; 4])
                .bytes()
                .for_each(|byte| _ = write!(encoded, "%{byte:02X}"));
        }
    }
    encoded.finish().map(Value::from)
}

fn decode(call: &Call, left_escaped: &str, cx: &mut Context) -> Completion {
    let text = call.argument(0).to_js_string(cx)?.units(cx);
    let byte_at = |at| escaped(text, at, "%", 2).map(|byte| byte as u8).ok_or_else(malformed);
    let (mut decoded, mut at) = (StringBuilder::new(), 0);
    while at < text.len() {
        if text.at(at) != u16::from(b'%') {
            decoded.push_unit(text.at(at));
            at += 1;
            continue;
        }
        let length = byte_at(at)?.leading_ones().max(1) as usize;
        let bytes =
            (0..length).map(|index| byte_at(at + 3 * index)).collect::<Completion<Vec<_>>>()?;
        match str::from_utf8(&bytes).map_err(|_| malformed())? {
            character if left_escaped.contains(character) => {
                decoded.push_units(text.slice(at..at + 3))
            }
            character => decoded.push_str(character),
        }
        at += 3 * length;
    }
    decoded.finish().map(Value::from)
}

fn escape(call: &Call, cx: &mut Context) -> Completion {
    let mut encoded = StringBuilder::new();
    for unit in call.argument(0).to_js_string(cx)?.units(cx).iter() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii_alphanumeric() || b"@*_+-./".contains(&byte) => {
                encoded.push_unit(unit)
            }
            Ok(byte) => _ = write!(encoded, "%{byte:02X}"),
            Err(_) => _ = write!(encoded, "%u{unit:04X}"),
        }
    }
    encoded.finish().map(Value::from)
}

fn unescape(call: &Call, cx: &mut Context) -> Completion {
    let text = call.argument(0).to_js_string(cx)?.units(cx);
    let (mut decoded, mut at) = (StringBuilder::new(), 0);
    while at < text.len() {
        let form = |prefix: &str, digits| {
            Some((escaped(text, at, prefix, digits)?, prefix.len() + digits))
        };
        let (unit, length) = form("%u", 4).or_else(|| form("%", 2)).unwrap_or((text.at(at), 1));
        decoded.push_unit(unit);
        at += length;
    }
    decoded.finish().map(Value::from)
}

/// The value of the hexadecimal digits that follow `prefix` at `at`.
fn escaped(text: Units, at: usize, prefix: &str, digit_count: usize) -> Option<u16> {
    let start = at + prefix.len();
    let fits = start + digit_count <= text.len()
        && text.slice(at..start) == Units::Latin1(prefix.as_bytes());
    let digit = |index| char::from_u32(text.at(index).into())?.to_digit(16);
    fits.then(|| {
        (start..start + digit_count)
            .try_fold(0, |value, index| Some(16 * value + digit(index)? as u16))
    })?
}
