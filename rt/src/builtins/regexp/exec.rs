//! One match, from `lastIndex` on.

use ajs_regexp::{Captures, Flags};

use super::compiled::{Search, after_character};
use super::results::result;
use super::{RegExp, slots};
use crate::vm::prelude::*;

#[inline(always)]
pub fn last_index(object: Object) -> Completion<usize> {
    #[cold]
    fn convert(object: Object) -> Completion<usize> {
        Ok(object.get(key!("lastIndex"))?.to_length()? as usize)
    }
    match slots::last_index(&object).and_then(|slot| slot.get().as_int()) {
        Some(index @ 0..) => Ok(index as usize),
        _ => convert(object),
    }
}

#[inline(always)]
pub fn set_last_index(object: Object, index: usize) -> Completion<()> {
    #[cold]
    fn assign(object: Object, index: Value) -> Completion<()> {
        object.set(key!("lastIndex"), index)
    }
    let Some(slot) = slots::last_index(&object) else { return assign(object, index.into()) };
    slot.set(index.into());
    Ok(())
}

/// The standard's RegExpBuiltinExec, with `read` to make what is wanted of the match.
#[inline(always)]
pub fn builtin_exec<T>(
    regexp: Gc<RegExp>,
    subject: JsString,
    read: impl FnOnce(Captures) -> T,
) -> Completion<Option<T>> {
    let (index, mut end) = (last_index(regexp.object())?, 0);
    let resumes = regexp.flags().has(Flags::GLOBAL | Flags::STICKY);
    let search =
        Search { start: if resumes { index } else { 0 }, ..Search::new(regexp.compiled, subject) };
    let found = search.find(|captures| {
        end = captures.range().end;
        read(captures)
    })?;
    if resumes {
        set_last_index(regexp.object(), end)?;
    }
    Ok(found)
}

fn builtin_result(regexp: Gc<RegExp>, subject: JsString) -> Completion<Option<Object>> {
    builtin_exec(regexp, subject, |captures| result(&regexp.compiled, subject, captures))
}

pub fn exec_method(call: &Call) -> Completion {
    let (regexp, subject) = (call.this_native()?, call.argument(0).to_js_string()?);
    Ok(builtin_result(regexp, subject)?.map_or(Value::NULL, Value::from))
}

/// The standard's RegExpExec.
pub fn exec(object: Object, subject: JsString) -> Completion<Option<Object>> {
    if let Some(regexp) = RegExp::plain(object) {
        return builtin_result(regexp, subject);
    }
    let method = object.get(key!("exec"))?;
    if !method.is_callable()
        && let Some(regexp) = object.as_native()
    {
        return builtin_result(regexp, subject);
    }
    let result = method.call(object.into(), &[subject.into()])?;
    (!result.is_null()).then(|| result.require_object("The result of exec")).transpose()
}

/// Moves `lastIndex` on by a character, so that a search does not stay at an empty match.
pub fn step_over_empty_match(object: Object, subject: JsString, flags: Flags) -> Completion<()> {
    set_last_index(object, after_character(subject, last_index(object)?, flags))
}
