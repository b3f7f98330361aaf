//! `test`, `match` and `search`, and what they share with `replace` and `split`.
//!
//! Each works on any object with an `exec`. For a [`RegExp::plain`] one it goes straight to the
//! engine, and makes no result that the program cannot see.

use ajs_regexp::Flags;

use super::compiled::Search;
use super::exec::{builtin_exec, exec, last_index, set_last_index, step_over_empty_match};
use super::results::{matched_text, text_of};
use super::{RegExp, this_object};
use crate::vm::prelude::*;

#[inline]
pub fn operands(call: &Call, cx: &mut Context) -> Completion<(Object, JsString)> {
    Ok((this_object(call)?, call.argument(0).to_js_string(cx)?))
}

/// The `flags` property, and the flags that it names.
pub fn read_flags(object: Object, cx: &mut Context) -> Completion<(JsString, Flags)> {
    let letters = object.get(key!("flags"), cx)?.to_js_string(cx)?;
    Ok((letters, Flags::among(&letters.units(cx).to_utf8())))
}

/// Visits every result of a global pattern's `exec`, with the text that it has matched.
pub fn for_each_result(
    object: Object,
    subject: JsString,
    flags: Flags,
    cx: &mut Context,
    mut visit: impl FnMut(Object, JsString),
) -> Completion<()> {
    set_last_index(object, 0, cx)?;
    while let Some(result) = exec(object, subject, cx)? {
        let text = matched_text(result, cx)?;
        visit(result, text);
        if text.is_empty() {
            step_over_empty_match(object, subject, flags, cx)?;
        }
    }
    Ok(())
}

pub fn test(call: &Call, cx: &mut Context) -> Completion {
    let (object, subject) = operands(call, cx)?;
    let is_match = match RegExp::plain(object) {
        None => exec(object, subject, cx)?.is_some(),
        Some(regexp) if regexp.flags().has(Flags::GLOBAL | Flags::STICKY) => {
            builtin_exec(regexp, subject, cx, |_, _| ())?.is_some()
        }
        // The index is not used, but converting it may run the program's code.
        Some(regexp) => last_index(object, cx)
            .and_then(|_| Search::new(regexp.compiled, subject).is_match(cx))?,
    };
    Ok(is_match.into())
}

pub fn match_in(call: &Call, cx: &mut Context) -> Completion {
    let (object, subject) = operands(call, cx)?;
    let plain = RegExp::plain(object);
    let flags = plain.map_or_else(|| Ok(read_flags(object, cx)?.1), |regexp| Ok(regexp.flags()))?;
    if !flags.has(Flags::GLOBAL) {
        return Ok(exec(object, subject, cx)?.map_or(Value::NULL, Value::from));
    }
    let texts = List::with_capacity(4);
    if let Some(regexp) = plain {
        set_last_index(object, 0, cx)?;
        Search::new(regexp.compiled, subject)
            .for_each(cx, |captures| texts.push(text_of(subject, Some(captures.range()))))?;
    } else {
        for_each_result(object, subject, flags, cx, |_, text| texts.push(text.into()))?;
    }
    Ok(if texts.is_empty() { Value::NULL } else { texts.into() })
}

pub fn search(call: &Call, cx: &mut Context) -> Completion {
    let (object, subject) = operands(call, cx)?;
    if let Some(regexp) = RegExp::plain(object) {
        let start =
            Search::new(regexp.compiled, subject).find(cx, |captures| captures.range().start)?;
        return Ok(start.map_or(Value::int(-1), Value::from));
    }
    let change_last_index = |wanted: Value, cx: &mut Context| {
        let old = object.get(key!("lastIndex"), cx)?;
        if old.same_value(wanted) {
            Ok(old)
        } else {
            object.set(key!("lastIndex"), wanted, cx).map(|()| old)
        }
    };
    let before = change_last_index(Value::ZERO, cx)?;
    let result = exec(object, subject, cx)?;
    change_last_index(before, cx)?;
    result.map_or(Ok(Value::int(-1)), |result| result.get(key!("index"), cx))
}
