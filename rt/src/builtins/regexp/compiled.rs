//! A compiled pattern, which all the `RegExp`s of one source and flags share.

use std::cell::{Cell, RefCell};

use ajs_regexp::{Anchoring, Captures, Flags, Regex, Syntax, Unfinished};

use super::legacy;
use crate::vm::limits;
use crate::vm::prelude::*;

// SAFETY: its crate knows no handle.
unsafe impl Trace for Regex {
    fn trace(&self, _: &mut Tracer) {}
}

#[derive(Trace)]
pub struct Compiled {
    pub source: JsString,
    /// The flags' letters, in alphabetical order.
    pub letters: JsString,
    pub syntax: Syntax,
    regex: RefCell<Regex>,
    /// An object with the shape of a match's `groups`, once one has been made.
    pub groups_model: Cell<Option<Object>>,
    /// Scanners test one character at a time, so these answers are kept.
    in_characters: [Cell<Option<bool>>; 256],
}

native!(owning Compiled = RegExpPattern);

impl Compiled {
    #[cold]
    pub fn new(source: JsString, letters: JsString, cx: &Context) -> Completion<Gc<Self>> {
        let flags = Flags::parse(&letters.to_string()).map_err(|cause| {
            syntax_error(format!("Invalid regular expression flags '{letters}': {cause}"))
        })?;
        let syntax = Syntax::parse(&source.units(cx).iter().collect::<Vec<_>>(), flags);
        let syntax = syntax.map_err(|cause| {
            syntax_error(format!("Invalid regular expression: {}: {cause}", show(source, letters)))
        })?;
        Ok(Gc::internal(Self {
            source,
            letters: JsString::new(&flags.letters()),
            regex: RefCell::new(Regex::new(&syntax).stopped_by(limits::is_out_of_time)),
            syntax,
            groups_model: Cell::new(None),
            in_characters: [const { Cell::new(None) }; _],
        }))
    }

    #[inline]
    pub fn flags(&self) -> Flags {
        self.syntax.flags
    }

    /// What the flag `y` asks for.
    #[inline]
    pub fn anchoring(&self) -> Anchoring {
        if self.flags().has(Flags::STICKY) { Anchoring::Anchored } else { Anchoring::Unanchored }
    }

    #[cold]
    fn failure(&self, cause: Unfinished) -> Thrown {
        if cause == Unfinished::Stopped {
            return limits::stopped();
        }
        let shown = show(self.source, self.letters);
        range_error(format!("The regular expression {shown} is too complex: {cause}"))
    }
}

/// The pattern for a message.
fn show(source: JsString, letters: JsString) -> String {
    const LONGEST: usize = 200;
    let rest = if source.len() > LONGEST { "…" } else { "" };
    format!("/{}{rest}/{letters}", source.substring(0..source.len().min(LONGEST)))
}

/// A search, which leaves `lastIndex` alone.
#[derive(Clone, Copy, Trace)]
pub struct Search {
    pub compiled: Gc<Compiled>,
    pub subject: JsString,
    pub start: usize,
    pub anchoring: Anchoring,
}

impl Search {
    /// From the start of the subject, anchored if the pattern is sticky.
    #[inline]
    pub fn new(compiled: Gc<Compiled>, subject: JsString) -> Self {
        Self { compiled, subject, start: 0, anchoring: compiled.with_state(Compiled::anchoring) }
    }

    /// What `read` makes of the match.
    #[inline(always)]
    pub fn find<T>(self, cx: &Context, read: impl FnOnce(Captures) -> T) -> Completion<Option<T>> {
        Ok(self.run(&mut self.compiled.state(cx).regex.borrow_mut(), cx)?.map(read))
    }

    #[inline(always)]
    fn run<'a>(&self, regex: &'a mut Regex, cx: &Context) -> Completion<Option<Captures<'a>>> {
        let found = match self.subject.units(cx) {
            Units::Latin1(bytes) => regex.find(bytes, self.start, self.anchoring),
            Units::Utf16(units) => find_wide(regex, units, self.start, self.anchoring),
        };
        Ok(found.map_err(|cause| self.compiled.state(cx).failure(cause))?.inspect(|captures| {
            let (start, anchoring) = (captures.range().start, Anchoring::Anchored);
            legacy::remember(Self { start, anchoring, ..*self });
        }))
    }

    /// Visits the matches of a global pattern, or else the first.
    #[inline(always)]
    pub fn for_each(mut self, cx: &Context, mut visit: impl FnMut(Captures)) -> Completion<()> {
        let flags = self.compiled.state(cx).flags();
        while let Some(range) = self.find(cx, |captures| (visit(captures), captures.range()).1)?
            && flags.has(Flags::GLOBAL)
        {
            limits::count_work(1)?;
            self.start = range.end;
            if range.is_empty() {
                self.start = after_character(self.subject, range.end, flags);
            }
        }
        Ok(())
    }

    /// The search must be from the start, with the pattern's own anchoring.
    #[inline]
    pub fn is_match(self, cx: &Context) -> Completion<bool> {
        let Self { compiled, subject, start, anchoring } = self;
        let compiled = compiled.state(cx);
        let search = || {
            let mut regex = compiled.regex.borrow_mut();
            let found = match subject.units(cx) {
                Units::Latin1(bytes) => regex.is_match(bytes, start, anchoring),
                Units::Utf16(units) => regex.is_match(units, start, anchoring),
            };
            found.map_err(|cause| compiled.failure(cause))
        };
        let known = match subject.units(cx) {
            Units::Latin1(&[byte]) => Some(&compiled.in_characters[usize::from(byte)]),
            _ => None,
        };
        let is_match = known.and_then(Cell::get).map_or_else(search, Ok)?;
        known.inspect(|known| known.set(Some(is_match)));
        if is_match {
            legacy::remember(self);
        }
        Ok(is_match)
    }
}

/// Only the search of Latin-1 is worth a copy at each use.
#[inline(never)]
fn find_wide<'a>(
    regex: &'a mut Regex,
    units: &[u16],
    start: usize,
    anchoring: Anchoring,
) -> Result<Option<Captures<'a>>, Unfinished> {
    regex.find(units, start, anchoring)
}

/// The standard's AdvanceStringIndex.
pub fn after_character(subject: JsString, index: usize, flags: Flags) -> usize {
    let may_be_pair = flags.by_code_points() && index < subject.len();
    index + if may_be_pair { no_gc(move |cx| subject.units(cx).code_point_at(index).1) } else { 1 }
}
