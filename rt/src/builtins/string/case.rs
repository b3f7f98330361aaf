//! Upper and lower case, by Unicode's rules for no language in particular.

use super::this_string;
use crate::vm::prelude::*;

pub static METHODS: &[PropertySpec] = members!(STRING_CASE);

fn to_lower_case(call: &Call, cx: &mut Context) -> Completion {
    let string = this_string(call, cx)?;
    convert_ascii(string, cx, u8::to_ascii_lowercase)
        .map_or_else(|| convert(string, cx, str::to_lowercase), Ok)
}

fn to_upper_case(call: &Call, cx: &mut Context) -> Completion {
    let string = this_string(call, cx)?;
    convert_ascii(string, cx, u8::to_ascii_uppercase)
        .map_or_else(|| convert(string, cx, str::to_uppercase), Ok)
}

/// `None` unless the string is short and ASCII.
fn convert_ascii(string: JsString, cx: &Context, conversion: impl Fn(&u8) -> u8) -> Option<Value> {
    let (bytes, mut buffer) = (ascii(string, cx)?, [0; 64]);
    let converted = buffer.get_mut(..bytes.len())?;
    converted.iter_mut().zip(bytes).for_each(|(to, from)| *to = conversion(from));
    Some(JsString::from_latin1(converted).into())
}

pub(super) fn ascii(string: JsString, cx: &Context) -> Option<&[u8]> {
    match string.units(cx) {
        Units::Latin1(bytes) if bytes.is_ascii() => Some(bytes),
        _ => None,
    }
}

/// Converts the text between the lone surrogates, which stay as they are.
pub(super) fn convert(
    string: JsString,
    cx: &Context,
    conversion: impl Fn(&str) -> String,
) -> Completion {
    if let Units::Latin1(_) = string.units(cx) {
        return Ok(conversion(&string.units(cx).to_utf8()).into());
    }
    let (mut converted, mut run) = (StringBuilder::new(), String::new());
    for code_point in string.units(cx).code_points() {
        if let Some(character) = char::from_u32(code_point) {
            run.push(character);
        } else {
            converted.push_str(&conversion(&std::mem::take(&mut run)));
            converted.push_code_point(code_point);
        }
    }
    converted.push_str(&conversion(&run));
    converted.finish().map(Value::from)
}
