//! `RegExp.$1` and its kin, which older libraries read. The last match is run again when they do.

use std::cell::RefCell;
use std::ops::Range;

use ajs_regexp::Captures;

use super::REGEXP;
use super::compiled::Search;
use super::results::text_of;
use crate::vm::prelude::*;

static STATICS: &[Member] = &[
    getter("$1", |_| part(|found, _| found.group(1))),
    getter("$2", |_| part(|found, _| found.group(2))),
    getter("$3", |_| part(|found, _| found.group(3))),
    getter("$4", |_| part(|found, _| found.group(4))),
    getter("$5", |_| part(|found, _| found.group(5))),
    getter("$6", |_| part(|found, _| found.group(6))),
    getter("$7", |_| part(|found, _| found.group(7))),
    getter("$8", |_| part(|found, _| found.group(8))),
    getter("$9", |_| part(|found, _| found.group(9))),
    getter("input", |_| part(|_, length| Some(0..length))),
    getter("lastMatch", |_| part(|found, _| found.group(0))),
    getter("lastParen", |_| part(|found, _| found.group(found.group_count().max(1)))),
    getter("leftContext", |_| part(|found, _| Some(0..found.range().start))),
    getter("rightContext", |_| part(|found, length| Some(found.range().end..length))),
];

impl Trace for Search {
    fn trace(&self, tracer: &mut Tracer) {
        (self.compiled, self.subject).trace(tracer);
    }
}

static LAST: Global<RefCell<Option<Rooted<Option<Search>>>>> = Global::ref_cell(None);

pub fn install() {
    if let Some(constructor) = REGEXP.value().as_object() {
        STATICS.iter().for_each(|member| member.install(constructor, None));
    }
}

/// Notes a search that has succeeded.
#[inline(always)]
pub fn remember(search: Search) {
    **LAST.borrow_mut().get_or_insert_with(Rooted::default) = Some(search);
}

/// `choose` is given the match and the length of the subject.
fn part(choose: fn(Captures, usize) -> Option<Range<usize>>) -> Completion {
    let last = LAST.borrow().as_deref().copied().flatten();
    let Some(search) = last else { return Ok(JsString::empty().into()) };
    let range = search.find(|captures| choose(captures, search.subject.len()))?.flatten();
    Ok(text_of(search.subject, range.or(Some(0..0))))
}
