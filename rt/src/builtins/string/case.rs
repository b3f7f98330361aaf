//! Upper and lower case, by Unicode's rules for no language in particular.

use super::this_string;
use crate::prelude::*;

pub static METHODS: &[Member] = &[
    method("toLocaleLowerCase", 0, to_lower_case),
    method("toLocaleUpperCase", 0, to_upper_case),
    method("toLowerCase", 0, to_lower_case),
    method("toUpperCase", 0, to_upper_case),
];

fn to_lower_case(call: &Call) -> Completion {
    convert(this_string(call)?, str::to_lowercase)
}

fn to_upper_case(call: &Call) -> Completion {
    convert(this_string(call)?, str::to_uppercase)
}

/// Converts the text between the lone surrogates, which stay as they are.
pub(super) fn convert(string: JsString, conversion: impl Fn(&str) -> String) -> Completion {
    if let Units::Latin1(_) = string.units() {
        return Ok(conversion(&string.units().to_utf8()).into());
    }
    let (mut converted, mut run) = (StringBuilder::new(), String::new());
    for code_point in string.units().code_points() {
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
