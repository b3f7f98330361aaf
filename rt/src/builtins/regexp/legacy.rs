//! `RegExp.$1` and its kin, which older libraries read. The last match is run again when they do.

use std::ops::Range;

use ajs_regexp::Captures;

use super::compiled::Search;
use super::results::text_of;
use crate::vm::prelude::*;

static LAST: Root<Option<Search>> = Root::new(None);

/// Notes a search that has succeeded.
#[inline(always)]
pub fn remember(search: Search) {
    LAST.replace(Some(search));
}

pub fn group(_: &Call, number: usize, cx: &mut Context) -> Completion {
    part(cx, &|found, _| found.group(number))
}

pub fn last_group(_: &Call, cx: &mut Context) -> Completion {
    part(cx, &|found, _| found.group(found.group_count().max(1)))
}

pub fn input(_: &Call, cx: &mut Context) -> Completion {
    part(cx, &|_, length| Some(0..length))
}

pub fn left_context(_: &Call, cx: &mut Context) -> Completion {
    part(cx, &|found, _| Some(0..found.range().start))
}

pub fn right_context(_: &Call, cx: &mut Context) -> Completion {
    part(cx, &|found, length| Some(found.range().end..length))
}

/// `choose` is given the match and the length of the subject.
fn part(cx: &Context, choose: &dyn Fn(Captures, usize) -> Option<Range<usize>>) -> Completion {
    let Some(search) = LAST.get() else { return Ok(JsString::empty().into()) };
    let range = search.find(cx, |captures| choose(captures, search.subject.len()))?.flatten();
    Ok(text_of(search.subject, range.or(Some(0..0))))
}
