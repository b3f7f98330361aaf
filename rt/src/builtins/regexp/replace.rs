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

pub fn replace(call: &Call, cx: &mut Context) -> Completion {
    let (object, subject) = operands(call, cx)?;
    let replacement = Replacement::new(call.argument(1), cx)?;
    let mut rewriter = Rewriter { subject, copied: 0, out: None };
    match (RegExp::plain(object), replacement) {
        (Some(regexp), Replacement::Text(text)) => {
            for_each_match(regexp, subject, cx, |captures, cx| {
                rewriter.skip(captures.range(), cx).push(text)
            })?;
        }
        (Some(regexp), Replacement::Template(text)) => rewriter.expand_all(regexp, text, cx)?,
        (Some(regexp), Replacement::Function(function)) => {
            rewriter.call_for_all(regexp, function, cx)?
        }
        (None, _) => rewriter.replace_results(object, replacement, cx)?,
    }
    rewriter.finish(cx).map(Value::from)
}

/// Visits the matches that are to be replaced, and leaves `lastIndex` as `exec` would.
#[inline(always)]
fn for_each_match(
    regexp: Gc<RegExp>,
    subject: JsString,
    cx: &mut Context,
    mut visit: impl FnMut(Captures, &Context),
) -> Completion<()> {
    if !regexp.flags().has(Flags::GLOBAL) {
        return builtin_exec(regexp, subject, cx, visit).map(drop);
    }
    set_last_index(regexp.object(), 0, cx)?;
    Search::new(regexp.compiled, subject).for_each(cx, |captures| visit(captures, cx))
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
    fn skip(&mut self, range: Range<usize>, cx: &Context) -> &mut StringBuilder {
        /// Room for replacements that are a little longer than their matches.
        const SPARE: usize = 32;
        let subject = self.subject.units(cx);
        let out =
            self.out.get_or_insert_with(|| StringBuilder::with_capacity(subject.len() + SPARE));
        if range.start > self.copied {
            out.push_units(subject.slice(self.copied..range.start));
        }
        self.copied = range.end;
        out
    }

    fn finish(mut self, cx: &Context) -> Completion<JsString> {
        let end = self.subject.len();
        if self.out.is_some() { self.skip(end..end, cx).finish() } else { Ok(self.subject) }
    }

    /// None of the program's code runs, so nothing can tell that matching and replacing alternate.
    fn expand_all(
        &mut self,
        regexp: Gc<RegExp>,
        text: JsString,
        cx: &mut Context,
    ) -> Completion<()> {
        let mut pieces = Vec::new();
        for_each_match(regexp, self.subject, cx, |captures, cx| {
            let subject = self.subject.units(cx);
            if pieces.is_empty() {
                pieces = resolved_pieces(regexp.compiled.state(cx), text);
            }
            let out = self.skip(captures.range(), cx);
            for piece in &pieces {
                let (source, range) = match piece {
                    Piece::Text(range) => (text.units(cx), Some(range.clone())),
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
    fn call_for_all(
        &mut self,
        regexp: Gc<RegExp>,
        function: Value,
        cx: &mut Context,
    ) -> Completion<()> {
        let (subject, mut slots) = (self.subject, Vec::new());
        for_each_match(regexp, subject, cx, |captures, _| slots.extend_from_slice(captures.0))?;
        for captures in slots.chunks_exact(2 * (regexp.syntax(cx).group_count + 1)).map(Captures) {
            let groups = named_groups(regexp.compiled.state(cx), |number| {
                text_of(subject, captures.group(number))
            });
            let (texts, range) = (texts(subject, captures), captures.range());
            let replacement = call_replacer(function, texts, range.start, subject, groups, cx)?;
            self.skip(range, cx).push(replacement);
        }
        Ok(())
    }

    #[cold]
    fn replace_results(
        &mut self,
        object: Object,
        replacement: Replacement,
        cx: &mut Context,
    ) -> Completion<()> {
        let (flags, mut results) = (read_flags(object, cx)?.1, Rooted::new(Vec::new()));
        if flags.has(Flags::GLOBAL) {
            for_each_result(object, self.subject, flags, cx, |result, _| results.push(result))?;
        } else {
            let result = exec(object, self.subject, cx)?;
            results.get_mut(cx).extend(result);
        }
        results.iter().try_for_each(|&result| self.replace_result(result, replacement, cx))
    }

    fn replace_result(
        &mut self,
        result: Object,
        replacement: Replacement,
        cx: &mut Context,
    ) -> Completion<()> {
        let (subject, length, text) = (self.subject, result.length(cx)?, matched_text(result, cx)?);
        let position =
            result.get(key!("index"), cx)?.to_i64(cx)?.clamp(0, subject.len() as i64) as usize;
        let capture = |number| match result.get_index(number, cx)? {
            Value::UNDEFINED => Ok(Value::UNDEFINED),
            capture => capture.to_js_string(cx).map(Value::from),
        };
        let captures: Slice<Value> = (1..length).map(capture).collect::<Completion<_>>()?;
        let mut groups = result.get(key!("groups"), cx)?;
        if !groups.is_undefined() && !matches!(replacement, Replacement::Function(_)) {
            groups = groups.to_object()?.into();
        }
        let occurrence = Occurrence { subject, position, text, captures: &captures, groups };
        if position < self.copied {
            return replacement.write(&occurrence, &mut StringBuilder::new(), cx);
        }
        replacement.write(&occurrence, self.skip(position..position + text.len(), cx), cx)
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
