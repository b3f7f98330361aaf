//! `replace`.

use std::ops::Range;

use ajs_regexp::{Captures, Flags};

use super::RegExp;
use super::compiled::{Compiled, Search};
use super::exec::{builtin_exec, exec, set_last_index};
use super::protocols::{for_each_result, operands, read_flags};
use super::results::{matched_text, named_groups, text_of, texts};
use crate::builtins::string::substitution::{
    Occurrence, Piece, Replacement, Template, call_replacer,
};
use crate::vm::prelude::*;

pub fn replace(call: &Call) -> Completion {
    let (object, subject) = operands(call)?;
    let replacement = Replacement::new(call.argument(1))?;
    let mut rewriter = Rewriter { subject, copied: 0, out: None };
    match (RegExp::plain(object), replacement) {
        (Some(regexp), Replacement::Text(text)) => {
            for_each_match(regexp, subject, |captures| rewriter.skip(captures.range()).push(text))?;
        }
        (Some(regexp), Replacement::Template(text)) => rewriter.expand_all(regexp, text)?,
        (Some(regexp), Replacement::Function(function)) => {
            rewriter.call_for_all(regexp, function)?
        }
        (None, _) => rewriter.replace_results(object, replacement)?,
    }
    rewriter.finish().map(Value::from)
}

/// Visits the matches that are to be replaced, and leaves `lastIndex` as `exec` would.
#[inline(always)]
fn for_each_match(
    regexp: Gc<RegExp>,
    subject: JsString,
    visit: impl FnMut(Captures),
) -> Completion<()> {
    if !regexp.flags().has(Flags::GLOBAL) {
        return builtin_exec(regexp, subject, visit).map(drop);
    }
    set_last_index(regexp.object(), 0)?;
    Search::new(regexp.compiled, subject).for_each(visit)
}

struct Rewriter {
    subject: JsString,
    /// How much of the subject `out` stands for.
    copied: usize,
    /// `None` until there is a match.
    out: Option<StringBuilder>,
}

impl Rewriter {
    /// Copies the subject up to a match and passes over that. Returns where its replacement goes.
    #[inline]
    fn skip(&mut self, range: Range<usize>) -> &mut StringBuilder {
        /// Room for replacements that are a little longer than their matches.
        const SPARE: usize = 32;
        let subject = self.subject.units();
        let out =
            self.out.get_or_insert_with(|| StringBuilder::with_capacity(subject.len() + SPARE));
        if range.start > self.copied {
            out.push_units(subject.slice(self.copied..range.start));
        }
        self.copied = range.end;
        out
    }

    fn finish(mut self) -> Completion<JsString> {
        let end = self.subject.len();
        if self.out.is_some() { self.skip(end..end).finish() } else { Ok(self.subject) }
    }

    /// None of the program's code runs, so nothing can tell that matching and replacing alternate.
    fn expand_all(&mut self, regexp: Gc<RegExp>, text: JsString) -> Completion<()> {
        let (subject, mut pieces) = (self.subject.units(), Vec::new());
        for_each_match(regexp, self.subject, |captures| {
            if pieces.is_empty() {
                pieces = resolved_pieces(&regexp.compiled, text);
            }
            let out = self.skip(captures.range());
            for piece in &pieces {
                let (source, range) = match piece {
                    Piece::Text(range) => (text.units(), Some(range.clone())),
                    Piece::Before => (subject, Some(0..captures.range().start)),
                    Piece::After => (subject, Some(captures.range().end..subject.len())),
                    Piece::Group(number) => (subject, captures.group(*number)),
                    Piece::Named(_) => continue,
                };
                range.into_iter().for_each(|range| out.push_units(source.slice(range)));
            }
        })
    }

    /// The function sees `lastIndex` and `RegExp.$1` as the last match leaves them.
    fn call_for_all(&mut self, regexp: Gc<RegExp>, function: Value) -> Completion<()> {
        let (subject, mut slots) = (self.subject, Vec::new());
        for_each_match(regexp, subject, |captures| slots.extend_from_slice(captures.0))?;
        for captures in slots.chunks_exact(2 * (regexp.syntax().group_count + 1)).map(Captures) {
            let groups =
                named_groups(&regexp.compiled, |number| text_of(subject, captures.group(number)));
            let (texts, range) = (texts(subject, captures), captures.range());
            let replacement = call_replacer(function, texts, range.start, subject, groups)?;
            self.skip(range).push(replacement);
        }
        Ok(())
    }

    #[cold]
    fn replace_results(&mut self, object: Object, replacement: Replacement) -> Completion<()> {
        let (flags, mut results) = (read_flags(object)?.1, Rooted::new(Vec::new()));
        if flags.has(Flags::GLOBAL) {
            for_each_result(object, self.subject, flags, |result, _| results.push(result))?;
        } else {
            let result = exec(object, self.subject)?;
            results.extend(result);
        }
        results.iter().try_for_each(|&result| self.replace_result(result, replacement))
    }

    fn replace_result(&mut self, result: Object, replacement: Replacement) -> Completion<()> {
        let (subject, length, text) = (self.subject, result.length()?, matched_text(result)?);
        let position = result.get(key!("index"))?.to_i64()?.clamp(0, subject.len() as i64) as usize;
        let captures = List::with_capacity(4);
        for number in 1..length {
            let capture = result.get_index(number)?.defined().map(Value::to_js_string);
            captures.push(capture.transpose()?.map_or(Value::UNDEFINED, Value::from));
        }
        let mut groups = result.get(key!("groups"))?;
        if !groups.is_undefined() && !matches!(replacement, Replacement::Function(_)) {
            groups = groups.to_object()?.into();
        }
        let occurrence =
            Occurrence { subject, position, text, captures: captures.as_slice(), groups };
        if position < self.copied {
            return replacement.write(&occurrence, &mut StringBuilder::new());
        }
        replacement.write(&occurrence, self.skip(position..position + text.len()))
    }
}

/// The template's pieces, with each name followed by its groups. At most one of them has matched.
fn resolved_pieces(compiled: &Compiled, text: JsString) -> Vec<Piece> {
    let (names, mut pieces) = (&compiled.syntax.names, Vec::new());
    for piece in Template::new(text, compiled.syntax.group_count, !names.is_empty()) {
        pieces.push(piece.clone());
        if let Piece::Named(range) = piece {
            let wanted = text.substring(range);
            let named = names.iter().filter(|name| wanted == name.text.as_str());
            pieces
                .extend(named.flat_map(|name| &name.groups).map(|one| Piece::Group(one.number())));
        }
    }
    pieces
}
