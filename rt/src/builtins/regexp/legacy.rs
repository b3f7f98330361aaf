//! `RegExp.$1` and its kin, which older libraries read. The last match is run again when they do.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use regress::Match;

use super::REGEXP;
use super::cache::Compiled;
use super::subject::with_utf16;
use crate::prelude::*;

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
    getter("lastParen", |_| part(|found, _| found.captures.last()?.clone())),
    getter("leftContext", |_| part(|found, _| Some(0..found.start()))),
    getter("rightContext", |_| part(|found, length| Some(found.end()..length))),
];

type Operands = Option<(Gc<Compiled>, JsString)>;

static OPERANDS: Global<RefCell<Option<Rooted<Operands>>>> = Global::ref_cell(None);
static START: Global<Cell<usize>> = Global::cell(0);

pub fn install() {
    if let Some(constructor) = REGEXP.value().as_object() {
        STATICS.iter().for_each(|member| member.install(constructor, None));
    }
}

#[inline]
pub fn remember(compiled: Gc<Compiled>, subject: JsString, start: usize) {
    **OPERANDS.borrow_mut().get_or_insert_default() = Some((compiled, subject));
    START.set(start);
}

/// `choose` is given the match and the length of the subject.
fn part(choose: fn(&Match, usize) -> Option<Range<usize>>) -> Completion {
    let text = OPERANDS.borrow().as_deref().copied().flatten().and_then(|(compiled, subject)| {
        let found = with_utf16(subject, |text| compiled.pattern.attempt(text, START.get()))?;
        Some(subject.substring(choose(&found, subject.len())?))
    });
    Ok(text.unwrap_or_else(JsString::empty).into())
}
