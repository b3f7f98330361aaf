//! `split`.

use std::ops::Range;

use ajs_regexp::{Anchoring, Flags};

use super::compiled::{Search, after_character};
use super::exec::{exec, last_index, set_last_index};
use super::protocols::{operands, read_flags};
use super::results::text_of;
use super::{REGEXP, RegExp};
use crate::builtins::string::patterns::split_limit;
use crate::vm::prelude::*;

pub fn split(call: &Call, cx: &mut Context) -> Completion {
    let (object, subject) = operands(call, cx)?;
    if let Some(regexp) = RegExp::plain(object).filter(|_| !call.argument(1).is_object()) {
        let parts = Parts::new(subject, regexp.flags(), split_limit(call.argument(1), cx)?);
        return parts.cut_at_matches(regexp, cx).map(Value::from);
    }
    let constructor = object.species_constructor(&REGEXP, cx)?;
    let (letters, flags) = read_flags(object, cx)?;
    let letters = if flags.has(Flags::STICKY) { letters } else { letters.concat(text!("y"))? };
    let splitter = constructor.construct(&[object.into(), letters.into()], cx)?;
    Parts::new(subject, flags, split_limit(call.argument(1), cx)?)
        .cut_at_results(splitter, cx)
        .map(Value::from)
}

struct Parts {
    subject: JsString,
    flags: Flags,
    list: List,
    limit: usize,
    /// Where the current part starts, and where to look for its end.
    start: usize,
    at: usize,
}

impl Parts {
    fn new(subject: JsString, flags: Flags, limit: usize) -> Self {
        Self { subject, flags, list: List::with_capacity(4), limit, start: 0, at: 0 }
    }

    fn room(&self) -> usize {
        self.limit - self.list.len()
    }

    fn is_open(&self) -> bool {
        self.room() > 0 && self.at < self.subject.len()
    }

    /// Returns whether `separator` ends a part. An empty one at the part's start does not.
    #[inline]
    fn cut(&mut self, separator: Range<usize>) -> bool {
        if separator.end == self.start {
            self.at = after_character(self.subject, separator.start, self.flags);
            return false;
        }
        self.list.push(text_of(self.subject, Some(self.start..separator.start)));
        (self.start, self.at) = (separator.end, separator.end);
        true
    }

    /// An empty subject has no part if `matches_subject`.
    fn finish(self, matches_subject: impl FnOnce() -> Completion<bool>) -> Completion<List> {
        if self.room() > 0 && !(self.subject.is_empty() && matches_subject()?) {
            self.list.push(self.subject.substring(self.start..self.subject.len()).into());
        }
        Ok(self.list)
    }

    fn cut_at_matches(mut self, regexp: Gc<RegExp>, cx: &Context) -> Completion<List> {
        let subject = self.subject;
        let search =
            Search { anchoring: Anchoring::Unanchored, ..Search::new(regexp.compiled, subject) };
        while self.is_open() {
            let found = Search { start: self.at, ..search }.find(cx, |captures| {
                let is_inside = captures.range().start < subject.len();
                if is_inside && self.cut(captures.range()) {
                    let numbers = 1..1 + captures.group_count().min(self.room());
                    numbers.for_each(|number| {
                        self.list.push(text_of(subject, captures.group(number)))
                    });
                }
                is_inside
            })?;
            if found != Some(true) {
                break;
            }
        }
        self.finish(|| Ok(search.find(cx, |_| ())?.is_some()))
    }

    #[cold]
    fn cut_at_results(mut self, splitter: Object, cx: &mut Context) -> Completion<List> {
        let subject = self.subject;
        while self.is_open() {
            set_last_index(splitter, self.at as u64, cx)?;
            let Some(result) = exec(splitter, subject, cx)? else {
                self.at = after_character(subject, self.at, self.flags);
                continue;
            };
            let end = saturating_usize(last_index(splitter, cx)?).min(subject.len());
            if self.cut(self.at..end) && self.room() > 0 {
                for number in (1..result.length(cx)?).take(self.room()) {
                    self.list.push(result.get_index(number, cx)?);
                }
            }
        }
        self.finish(|| Ok(exec(splitter, subject, cx)?.is_some()))
    }
}
