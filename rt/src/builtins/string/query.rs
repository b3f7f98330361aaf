//! The methods that look into a string.

use super::patterns::is_regexp;
use super::{clamped, search, this_string};
use crate::vm::prelude::*;

/// `this`, and the first argument unless it is negative.
#[inline]
fn indexed(call: &Call, cx: &mut Context) -> Completion<Option<(JsString, usize)>> {
    let string = this_string(call, cx)?;
    Ok(usize::try_from(call.argument(0).to_i64(cx)?).ok().map(|index| (string, index)))
}

#[inline]
fn indexed_unit(call: &Call, cx: &mut Context) -> Completion<Option<u16>> {
    Ok(indexed(call, cx)?.and_then(|(string, index)| string.unit_at(index)))
}

pub fn at(call: &Call, cx: &mut Context) -> Completion {
    let (string, index) = (this_string(call, cx)?, call.argument(0).to_i64(cx)?);
    let index = usize::try_from(if index < 0 { index + string.len() as i64 } else { index });
    let unit = index.ok().and_then(|index| string.unit_at(index));
    Ok(unit.map_or(Value::UNDEFINED, |unit| JsString::from_unit(unit).into()))
}

pub fn char_at(call: &Call, cx: &mut Context) -> Completion {
    Ok(indexed_unit(call, cx)?.map_or_else(JsString::empty, JsString::from_unit).into())
}

pub fn char_code_at(call: &Call, cx: &mut Context) -> Completion {
    Ok(indexed_unit(call, cx)?.map_or(Value::NAN, |unit| u32::from(unit).into()))
}

pub fn code_point_at(call: &Call, cx: &mut Context) -> Completion {
    let inside = indexed(call, cx)?.filter(|(string, index)| *index < string.len());
    let rest =
        inside.map(|(string, index)| string.units_in(index..string.len().min(index + 2), cx));
    Ok(rest.map_or(Value::UNDEFINED, |units| units.code_point_at(0).0.into()))
}

pub fn is_well_formed(call: &Call, cx: &mut Context) -> Completion {
    Ok(this_string(call, cx)?
        .units(cx)
        .code_points()
        .all(|point| char::from_u32(point).is_some())
        .into())
}

pub fn index_of(call: &Call, cx: &mut Context) -> Completion {
    let (string, needle) = (this_string(call, cx)?, call.argument(0).to_js_string(cx)?);
    let start = clamped(call.argument(1), string, 0, cx)?;
    Ok(index_or_minus_one(search::find(string.units(cx), needle.units(cx), start)))
}

pub fn last_index_of(call: &Call, cx: &mut Context) -> Completion {
    let (string, needle) = (this_string(call, cx)?, call.argument(0).to_js_string(cx)?);
    let start = call.argument(1).to_number(cx)?;
    let start = if start.is_nan() { usize::MAX } else { start as usize };
    Ok(index_or_minus_one(search::find_last(string.units(cx), needle.units(cx), start)))
}

pub fn includes(call: &Call, cx: &mut Context) -> Completion {
    let (string, needle) = (this_string(call, cx)?, plain_needle(call, cx)?);
    let start = clamped(call.argument(1), string, 0, cx)?;
    Ok(search::find(string.units(cx), needle.units(cx), start).is_some().into())
}

pub fn starts_with(call: &Call, cx: &mut Context) -> Completion {
    let (string, needle) = (this_string(call, cx)?, plain_needle(call, cx)?);
    Ok(stands_at(string, needle, clamped(call.argument(1), string, 0, cx)?, cx).into())
}

pub fn ends_with(call: &Call, cx: &mut Context) -> Completion {
    let (string, needle) = (this_string(call, cx)?, plain_needle(call, cx)?);
    let start = clamped(call.argument(1), string, string.len(), cx)?.checked_sub(needle.len());
    Ok(start.is_some_and(|start| stands_at(string, needle, start, cx)).into())
}

fn stands_at(string: JsString, needle: JsString, start: usize, cx: &Context) -> bool {
    let end = start + needle.len();
    end <= string.len() && string.units_in(start..end, cx) == needle.units(cx)
}

fn index_or_minus_one(index: Option<usize>) -> Value {
    index.map_or(Value::int(-1), Value::from)
}

#[inline]
fn plain_needle(call: &Call, cx: &mut Context) -> Completion<JsString> {
    if is_regexp(call.argument(0), cx)? {
        return Err(type_error(format!(
            "{} takes a string, not a regular expression",
            call.name()
        )));
    }
    call.argument(0).to_js_string(cx)
}
