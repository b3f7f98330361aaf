//! The methods that cut strings and put them together.

use super::{clamped, this_string};
use crate::vm::convert::is_white_space;
use crate::vm::gc;
use crate::vm::limits::{self, Demand};
use crate::vm::prelude::*;
use crate::vm::string::check_length;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Start,
    End,
}

pub fn slice(call: &Call, cx: &mut Context) -> Completion {
    let string = this_string(call, cx)?;
    let length = string.len() as u64;
    let start = call.argument(0).to_relative_index(length, 0, cx)?;
    let end = call.argument(1).to_relative_index(length, length, cx)?;
    Ok(string.substring(start as usize..end.max(start) as usize).into())
}

pub fn substring(call: &Call, cx: &mut Context) -> Completion {
    let string = this_string(call, cx)?;
    let start = clamped(call.argument(0), string, 0, cx)?;
    let end = clamped(call.argument(1), string, string.len(), cx)?;
    Ok(string.substring(start.min(end)..start.max(end)).into())
}

pub fn substr(call: &Call, cx: &mut Context) -> Completion {
    let string = this_string(call, cx)?;
    let start = call.argument(0).to_relative_index(string.len() as u64, 0, cx)? as usize;
    let length = clamped(call.argument(1), string, string.len(), cx)?;
    Ok(string.substring(start..string.len().min(start + length)).into())
}

pub fn trim(call: &Call, sides: &[Side], cx: &mut Context) -> Completion {
    let string = this_string(call, cx)?;
    let is_blank = |index| string.unit_at(index).is_some_and(is_white_space);
    let mut kept = 0..string.len();
    while sides.contains(&Side::Start) && is_blank(kept.start) {
        kept.start += 1;
    }
    while sides.contains(&Side::End) && !kept.is_empty() && is_blank(kept.end - 1) {
        kept.end -= 1;
    }
    Ok(string.substring(kept).into())
}

pub fn concat(call: &Call, cx: &mut Context) -> Completion {
    let joined = call
        .arguments
        .iter()
        .try_fold(this_string(call, cx)?, |left, right| left.concat(right.to_js_string(cx)?));
    joined.map(Value::from)
}

pub fn repeat(call: &Call, cx: &mut Context) -> Completion {
    let (string, count) = (this_string(call, cx)?, call.argument(0).to_integer(cx)?);
    if count < 0.0 || count.is_infinite() {
        return Err(range_error(format!("Invalid count value: {}", describe(count.into()))));
    }
    cycled(string, string.len().saturating_mul(count as usize), cx).map(Value::from)
}

pub fn pad(call: &Call, side: Side, cx: &mut Context) -> Completion {
    let string = this_string(call, cx)?;
    let missing = saturating_usize(call.argument(0).to_length(cx)?).saturating_sub(string.len());
    if missing == 0 {
        return Ok(string.into());
    }
    let padding = cycled(
        call.argument(1).defined().map_or(Ok(text!(" ")), |it| it.to_js_string(cx))?,
        missing,
        cx,
    )?;
    (if side == Side::Start { padding.concat(string) } else { string.concat(padding) })
        .map(Value::from)
}

/// `pattern` over and over, cut at `length`.
fn cycled(pattern: JsString, length: usize, cx: &mut Context) -> Completion<JsString> {
    if pattern.is_empty() {
        return Ok(pattern);
    }
    check_length(length)?;
    limits::announce(Demand::More(length, cx))?;
    gc::make_room(4 * length, cx);
    let count = length.div_ceil(pattern.len());
    Ok(match pattern.units(cx) {
        Units::Latin1(bytes) => JsString::from_latin1(&bytes.repeat(count)[..length]),
        Units::Utf16(units) => JsString::from_utf16(&units.repeat(count)[..length]),
    })
}

pub fn to_well_formed(call: &Call, cx: &mut Context) -> Completion {
    Ok(JsString::new(&this_string(call, cx)?.units(cx).to_utf8()).into())
}
