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
pub fn operands(call: &Call) -> Completion<(Object, JsString)> {
    Ok((this_object(call)?, call.argument(0).to_js_string()?))
}

/// The `flags` property, and the flags that it names.
pub fn read_flags(object: Object) -> Completion<(JsString, Flags)> {
    let letters = object.get(key!("flags"))?.to_js_string()?;
    Ok((letters, Flags::among(&letters.units().to_utf8())))
}

/// Visits every result of a global pattern's `exec`, with the text that it has matched.
pub fn for_each_result(
    object: Object,
    subject: JsString,
    flags: Flags,
    mut visit: impl FnMut(Object, JsString),
) -> Completion<()> {
    set_last_index(object, 0)?;
    while let Some(result) = exec(object, subject)? {
        let text = matched_text(result)?;
        visit(result, text);
        if text.is_empty() {
            step_over_empty_match(object, subject, flags)?;
        }
    }
    Ok(())
}

pub fn test(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    let is_match = match RegExp::plain(object) {
        None => exec(object, subject)?.is_some(),
        Some(regexp) if regexp.flags().has(Flags::GLOBAL | Flags::STICKY) => {
            builtin_exec(regexp, subject, |_| ())?.is_some()
        }
        // The index is not used, but converting it may run the program's code.
        Some(regexp) => {
            last_index(object).and_then(|_| Search::new(regexp.compiled, subject).is_match())?
        }
    };
    Ok(is_match.into())
}

pub fn match_in(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    let plain = RegExp::plain(object);
    let flags = plain.map_or_else(|| Ok(read_flags(object)?.1), |regexp| Ok(regexp.flags()))?;
    if !flags.has(Flags::GLOBAL) {
        return Ok(exec(object, subject)?.map_or(Value::NULL, Value::from));
    }
    let texts = List::with_capacity(4);
    if let Some(regexp) = plain {
        set_last_index(object, 0)?;
        Search::new(regexp.compiled, subject)
            .for_each(|captures| texts.push(text_of(subject, Some(captures.range()))))?;
    } else {
        for_each_result(object, subject, flags, |_, text| texts.push(text.into()))?;
    }
    Ok(if texts.is_empty() { Value::NULL } else { texts.into() })
}

pub fn search(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    if let Some(regexp) = RegExp::plain(object) {
        let start =
            Search::new(regexp.compiled, subject).find(|captures| captures.range().start)?;
        return Ok(start.map_or(Value::int(-1), Value::from));
    }
    let change_last_index = |wanted: Value| {
        let old = object.get(key!("lastIndex"))?;
        if old.same_value(wanted) {
            Ok(old)
        } else {
            object.set(key!("lastIndex"), wanted).map(|()| old)
        }
    };
    let before = change_last_index(Value::ZERO)?;
    let result = exec(object, subject)?;
    change_last_index(before)?;
    result.map_or(Ok(Value::int(-1)), |result| result.get(key!("index")))
}
