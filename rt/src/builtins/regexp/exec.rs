//! One match, from `lastIndex` on.

use ajs_regexp::{Captures, Flags};

use super::compiled::{Search, after_character};
use super::results::result;
use super::{RegExp, slots};
use crate::vm::prelude::*;

#[inline(always)]
pub fn last_index(object: Object, cx: &mut Context) -> Completion<u64> {
    #[cold]
    fn convert(object: Object, cx: &mut Context) -> Completion<u64> {
        object.get(key!("lastIndex"), cx)?.to_length(cx)
    }
    match slots::last_index(&object).and_then(|slot| slot.get().as_int()) {
        Some(index @ 0..) => Ok(index as u64),
        _ => convert(object, cx),
    }
}

#[inline(always)]
pub fn set_last_index(object: Object, index: u64, cx: &mut Context) -> Completion<()> {
    #[cold]
    fn assign(object: Object, index: Value, cx: &mut Context) -> Completion<()> {
        object.set(key!("lastIndex"), index, cx)
    }
    let Some(slot) = slots::last_index(&object) else { return assign(object, index.into(), cx) };
    slot.set(index.into());
    Ok(())
}

/// The standard's RegExpBuiltinExec, with `read` to make what is wanted of the match.
#[inline(always)]
pub fn builtin_exec<T>(
    regexp: Gc<RegExp>,
    subject: JsString,
    cx: &mut Context,
    read: impl FnOnce(Captures, &Context) -> T,
) -> Completion<Option<T>> {
    let (index, mut end) = (saturating_usize(last_index(regexp.object(), cx)?), 0);
    let resumes = regexp.flags().has(Flags::GLOBAL | Flags::STICKY);
    let search =
        Search { start: if resumes { index } else { 0 }, ..Search::new(regexp.compiled, subject) };
    let found = search.find(cx, |captures| {
        end = captures.range().end;
        read(captures, cx)
    })?;
    if resumes {
        set_last_index(regexp.object(), end as u64, cx)?;
    }
    Ok(found)
}

fn builtin_result(
    regexp: Gc<RegExp>,
    subject: JsString,
    cx: &mut Context,
) -> Completion<Option<Object>> {
    builtin_exec(regexp, subject, cx, |captures, cx| {
        result(regexp.compiled.state(cx), subject, captures, cx)
    })
}

pub fn exec_method(call: &Call, cx: &mut Context) -> Completion {
    let (regexp, subject) = (call.this_native()?, call.argument(0).to_js_string(cx)?);
    Ok(builtin_result(regexp, subject, cx)?.map_or(Value::NULL, Value::from))
}

/// The standard's RegExpExec.
pub fn exec(object: Object, subject: JsString, cx: &mut Context) -> Completion<Option<Object>> {
    if let Some(regexp) = RegExp::plain(object) {
        return builtin_result(regexp, subject, cx);
    }
    let method = object.get(key!("exec"), cx)?;
    if !method.is_callable()
        && let Some(regexp) = object.as_native()
    {
        return builtin_result(regexp, subject, cx);
    }
    let result = method.call(object.into(), &[subject.into()], cx)?;
    (!result.is_null()).then(|| result.require_object("The result of exec")).transpose()
}

/// Moves `lastIndex` on by a character, so that a search does not stay at an empty match.
pub fn step_over_empty_match(
    object: Object,
    subject: JsString,
    flags: Flags,
    cx: &mut Context,
) -> Completion<()> {
    let index = last_index(object, cx)?;
    let at = index.min(subject.len() as u64) as usize;
    set_last_index(object, index + (after_character(subject, at, flags) - at) as u64, cx)
}
