//! The methods that take a pattern: a string, or an object that does the work itself.

use super::substitution::{Occurrence, Replacement};
use super::{receiver, search};
use crate::vm::prelude::*;

type MakeRegExp = fn(source: Value, flags: Value, &mut Context) -> Completion;

static MAKE_REGEXP: Hook<MakeRegExp> = Hook::unset();

/// Lets `match`, `matchAll` and `search` turn a string into a regular expression.
pub fn register_regexps(make: MakeRegExp) {
    MAKE_REGEXP.set(make);
}

/// The standard's IsRegExp.
#[inline]
pub fn is_regexp(value: Value, cx: &mut Context) -> Completion<bool> {
    let Some(object) = value.as_object() else { return Ok(false) };
    let matcher = object.get(WellKnown::Match.into(), cx)?;
    Ok(matcher.defined().map_or(object.is_native(NativeId::RegExp), Value::to_boolean))
}

/// What the pattern's own method gives, if it is an object that has one.
#[inline]
fn delegate(
    call: &Call,
    symbol: WellKnown,
    arguments: &[Value],
    cx: &mut Context,
) -> Completion<Option<Value>> {
    let pattern = call.argument(0);
    let method = if pattern.is_object() { pattern.get_method(symbol.into(), cx)? } else { None };
    method.map(|method| method.call(pattern, arguments, cx)).transpose()
}

fn require_global(call: &Call, cx: &mut Context) -> Completion<()> {
    let pattern = call.argument(0);
    if is_regexp(pattern, cx)?
        && !pattern.get(key!("flags"), cx)?.to_js_string(cx)?.units(cx).to_utf8().contains('g')
    {
        return Err(type_error(format!(
            "{} needs a regular expression with the g flag",
            call.name()
        )));
    }
    Ok(())
}

/// `match`, `matchAll` and `search`.
pub fn with_regexp(call: &Call, symbol: WellKnown, cx: &mut Context) -> Completion {
    let (this, is_global) = (receiver(call)?, matches!(symbol, WellKnown::MatchAll));
    if is_global {
        require_global(call, cx)?;
    }
    if let Some(result) = delegate(call, symbol, &[this], cx)? {
        return Ok(result);
    }
    let string = this.to_js_string(cx)?;
    let make = MAKE_REGEXP.get().expect("the rows of these methods reach RegExp");
    make(call.argument(0), if is_global { "g".into() } else { Value::UNDEFINED }, cx)?.invoke(
        symbol.into(),
        &[string.into()],
        cx,
    )
}

pub fn replace(call: &Call, replaces_all: bool, cx: &mut Context) -> Completion {
    let this = receiver(call)?;
    if replaces_all {
        require_global(call, cx)?;
    }
    if let Some(result) = delegate(call, WellKnown::Replace, &[this, call.argument(1)], cx)? {
        return Ok(result);
    }
    let (subject, needle) = (this.to_js_string(cx)?, call.argument(0).to_js_string(cx)?);
    let replacement = Replacement::new(call.argument(1), cx)?;
    let (mut result, mut copied) = (StringBuilder::new(), 0);
    let mut next = search::find(subject.units(cx), needle.units(cx), 0);
    if next.is_none() {
        return Ok(subject.into());
    }
    while let Some(position) = next {
        result.push_units(subject.units(cx).slice(copied..position));
        let occurrence =
            Occurrence { subject, position, text: needle, captures: &[], groups: Value::UNDEFINED };
        replacement.write(&occurrence, &mut result, cx)?;
        copied = position + needle.len();
        next = replaces_all
            .then(|| search::find(subject.units(cx), needle.units(cx), copied.max(position + 1)))
            .flatten();
    }
    result.push_units(subject.units(cx).slice(copied..subject.len()));
    result.finish().map(Value::from)
}

/// The second argument of a `split`.
pub fn split_limit(limit: Value, cx: &mut Context) -> Completion<usize> {
    Ok(limit.defined().map_or(Ok(u32::MAX), |it| it.to_uint32(cx))? as usize)
}

pub fn split(call: &Call, cx: &mut Context) -> Completion {
    let this = receiver(call)?;
    if let Some(result) = delegate(call, WellKnown::Split, &[this, call.argument(1)], cx)? {
        return Ok(result);
    }
    let (subject, limit) = (this.to_js_string(cx)?, split_limit(call.argument(1), cx)?);
    let separator = call.argument(0).to_js_string(cx)?;
    let (text, separator) = (subject.units(cx), separator.units(cx));
    if separator.is_empty() {
        return Ok(List::from_iter(
            text.iter().take(limit).map(|unit| JsString::from_unit(unit).into()),
        )
        .into());
    }
    let (parts, mut start) = (List::with_capacity(4), 0);
    while parts.len() < limit {
        let end = call.argument(0).defined().and_then(|_| search::find(text, separator, start));
        parts.push(subject.substring(start..end.unwrap_or(text.len())).into());
        let Some(end) = end else { break };
        start = end + separator.len();
    }
    Ok(parts.into())
}
