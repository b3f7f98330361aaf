//! The `String` constructor and its own methods.

use super::STRING;
use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

pub fn construct(call: &Call, cx: &mut Context) -> Completion {
    let value = call.arguments.first().copied().unwrap_or_else(|| JsString::empty().into());
    if call.new_target.is_undefined() {
        return value.to_display_string(cx).map(Value::from);
    }
    Ok(Wrapper::create(value.to_js_string(cx)?.into(), STRING.prototype_for(call.new_target, cx)?)
        .into())
}

pub fn from_char_code(call: &Call, cx: &mut Context) -> Completion {
    let mut unit = |code: &Value| code.to_int32(cx).map(|code| code as u16);
    match call.arguments {
        [code] => Ok(JsString::from_unit(unit(code)?).into()),
        codes => codes.iter().map(unit).collect::<Completion<JsString>>().map(Value::from),
    }
}

pub fn from_code_point(call: &Call, cx: &mut Context) -> Completion {
    let mut text = StringBuilder::new();
    for argument in call.arguments {
        let number = argument.to_number(cx)?;
        if f64::from(number as u32) != number || number as u32 > char::MAX.into() {
            return Err(range_error(format!("Invalid code point {}", describe(number.into()))));
        }
        text.push_code_point(number as u32);
    }
    text.finish().map(Value::from)
}

pub fn raw(call: &Call, cx: &mut Context) -> Completion {
    let literals = call.argument(0).to_object()?.get(key!("raw"), cx)?.to_object()?;
    let mut text = StringBuilder::new();
    for index in 0..literals.length(cx)? {
        if index > 0
            && let Some(substitution) = call.arguments.get(index as usize)
        {
            text.push(substitution.to_js_string(cx)?);
        }
        text.push(literals.get_index(index, cx)?.to_js_string(cx)?);
    }
    text.finish().map(Value::from)
}
