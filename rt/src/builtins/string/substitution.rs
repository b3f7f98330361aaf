//! What `replace` puts in the place of a match.

use std::ops::Range;

use super::search;
use crate::vm::prelude::*;

pub struct Occurrence<'a> {
    pub subject: JsString,
    pub position: usize,
    pub text: JsString,
    /// Strings, or `undefined` for the groups that took no part.
    pub captures: &'a [Value],
    /// The named groups, or `undefined`.
    pub groups: Value,
}

#[derive(Clone, Copy)]
pub enum Replacement {
    Function(Value),
    /// Text with a `$` in it.
    Template(JsString),
    Text(JsString),
}

const DOLLAR: Units = Units::Latin1(b"$");

impl Replacement {
    pub fn new(value: Value, cx: &mut Context) -> Completion<Self> {
        if value.is_callable() {
            return Ok(Self::Function(value));
        }
        let text = value.to_js_string(cx)?;
        Ok(if search::find(text.units(cx), DOLLAR, 0).is_some() {
            Self::Template(text)
        } else {
            Self::Text(text)
        })
    }

    pub fn write(
        self,
        found: &Occurrence,
        out: &mut StringBuilder,
        cx: &mut Context,
    ) -> Completion<()> {
        match self {
            Self::Text(text) => out.push(text),
            Self::Template(template) => found.expand(template, out, cx)?,
            Self::Function(function) => {
                let capture = |number| {
                    if number == 0 { found.text.into() } else { found.captures[number - 1] }
                };
                let texts = (0..found.captures.len() + 1).map(capture);
                out.push(call_replacer(
                    function,
                    texts,
                    found.position,
                    found.subject,
                    found.groups,
                    cx,
                )?);
            }
        }
        Ok(())
    }
}

/// `texts` are those of the match and its groups.
#[inline]
pub fn call_replacer(
    function: Value,
    texts: impl ExactSizeIterator<Item = Value>,
    position: usize,
    subject: JsString,
    groups: Value,
    cx: &mut Context,
) -> Completion<JsString> {
    // The collector sees the stack and a list, but not a vector.
    let (mut few, count) = ([Value::UNDEFINED; 10], texts.len());
    let rest = [position.into(), subject.into(), groups];
    let length = count + rest.len() - usize::from(groups.is_undefined());
    let arguments = if let Some(room) = few.get_mut(..count + rest.len()) {
        room.iter_mut().zip(texts).for_each(|(slot, text)| *slot = text);
        room[count..].copy_from_slice(&rest);
        &*room
    } else {
        &Slice::from_iter(texts.chain(rest))
    };
    function.call(Value::UNDEFINED, &arguments[..length], cx)?.to_js_string(cx)
}

impl Occurrence<'_> {
    /// The standard's GetSubstitution.
    fn expand(&self, text: JsString, out: &mut StringBuilder, cx: &mut Context) -> Completion<()> {
        let (subject, groups) = (self.subject, self.groups.as_object());
        for piece in Template::new(text, self.captures.len(), groups.is_some()) {
            match piece {
                Piece::Text(range) => out.push_units(text.units(cx).slice(range)),
                Piece::Before => out.push_units(subject.units(cx).slice(0..self.position)),
                Piece::After => {
                    let end = subject.len().min(self.position + self.text.len());
                    out.push_units(subject.units(cx).slice(end..subject.len()));
                }
                Piece::Group(0) => out.push(self.text),
                Piece::Group(number) => push_capture(self.captures[number - 1], out, cx)?,
                Piece::Named(name) => {
                    push_capture(self.groups.get(text.substring(name).into(), cx)?, out, cx)?
                }
            }
        }
        Ok(())
    }
}

/// A part of a template. Its ranges are in the template's text.
#[derive(Clone)]
pub enum Piece {
    Text(Range<usize>),
    /// The subject before the match, and after it.
    Before,
    After,
    /// Group 0 is the whole match.
    Group(usize),
    Named(Range<usize>),
}

/// Reads a template's pieces.
pub struct Template {
    text: JsString,
    at: usize,
    group_count: usize,
    has_names: bool,
}

impl Template {
    pub fn new(text: JsString, group_count: usize, has_names: bool) -> Self {
        Self { text, at: 0, group_count, has_names }
    }

    fn search(&self, sign: Units<'static>, start: usize) -> Option<usize> {
        let text = self.text;
        no_gc(move |cx| search::find(text.units(cx), sign, start))
    }

    /// The piece that the `$` before `at` starts, and where it ends.
    fn after_dollar(&self, at: usize) -> Option<(Piece, usize)> {
        let piece = match u8::try_from(self.text.unit_at(at)?).ok()? {
            b'$' => Piece::Text(at..at + 1),
            b'&' => Piece::Group(0),
            b'`' => Piece::Before,
            b'\'' => Piece::After,
            b'<' if self.has_names => {
                let end = self.search(Units::Latin1(b">"), at)?;
                return Some((Piece::Named(at + 1..end), end + 1));
            }
            _ => return self.numbered(at),
        };
        Some((piece, at + 1))
    }

    /// The group that the one or two digits at `start` name, and where they end.
    fn numbered(&self, start: usize) -> Option<(Piece, usize)> {
        let digit =
            |at| Some(char::from_u32(self.text.unit_at(at)?.into())?.to_digit(10)? as usize);
        let first = digit(start)?;
        let both = digit(start + 1).map(|second| 10 * first + second);
        let both = both.filter(|&both| both <= self.group_count);
        let (number, end) = both.map_or((first, start + 1), |both| (both, start + 2));
        (1..=self.group_count).contains(&number).then_some((Piece::Group(number), end))
    }
}

impl Iterator for Template {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        let (start, text) = (self.at, self.text);
        let is_dollar = text.unit_at(start)? == u16::from(b'$');
        let piece = if is_dollar { self.after_dollar(start + 1) } else { None };
        let (piece, end) = piece.unwrap_or_else(|| {
            let end = self.search(DOLLAR, start + 1).unwrap_or(text.len());
            (Piece::Text(start..end), end)
        });
        self.at = end;
        Some(piece)
    }
}

fn push_capture(capture: Value, out: &mut StringBuilder, cx: &mut Context) -> Completion<()> {
    capture.defined().map_or(Ok(()), |capture| capture.to_js_string(cx).map(|text| out.push(text)))
}
