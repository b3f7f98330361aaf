//! What `replace` puts in the place of a match.

use super::search;
use crate::prelude::*;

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
    pub fn new(value: Value) -> Completion<Self> {
        if value.is_callable() {
            return Ok(Self::Function(value));
        }
        let text = value.to_js_string()?;
        Ok(if search::find(text.units(), DOLLAR, 0).is_some() {
            Self::Template(text)
        } else {
            Self::Text(text)
        })
    }

    pub fn write(self, found: &Occurrence, out: &mut StringBuilder) -> Completion<()> {
        match self {
            Self::Text(text) => out.push(text),
            Self::Template(template) => found.expand(template, out)?,
            Self::Function(function)
                if found.captures.is_empty() && found.groups.is_undefined() =>
            {
                let arguments = [found.text.into(), found.position.into(), found.subject.into()];
                out.push(function.call(Value::UNDEFINED, &arguments)?.to_js_string()?);
            }
            Self::Function(function) => {
                let arguments = List::with_capacity(found.captures.len() + 4);
                arguments.push(found.text.into());
                arguments.extend_from_slice(found.captures);
                arguments.extend_from_slice(&[found.position.into(), found.subject.into()]);
                arguments.extend_from_slice(found.groups.defined().as_slice());
                out.push(function.call(Value::UNDEFINED, arguments.as_slice())?.to_js_string()?);
            }
        }
        Ok(())
    }
}

impl Occurrence<'_> {
    /// The standard's GetSubstitution.
    fn expand(&self, template: JsString, out: &mut StringBuilder) -> Completion<()> {
        let groups = self.groups.as_object();
        let (units, subject) = (template.units(), self.subject.units());
        let mut copied = 0;
        while let Some(dollar) = search::find(units, DOLLAR, copied) {
            out.push_units(units.slice(copied..dollar));
            copied = dollar + 2;
            match template.unit_at(dollar + 1).map(u8::try_from) {
                Some(Ok(b'$')) => out.push_units(DOLLAR),
                Some(Ok(b'&')) => out.push(self.text),
                Some(Ok(b'`')) => out.push_units(subject.slice(0..self.position)),
                Some(Ok(b'\'')) => {
                    out.push_units(
                        subject.slice(
                            subject.len().min(self.position + self.text.len())..subject.len(),
                        ),
                    );
                }
                Some(Ok(b'<'))
                    if let Some(groups) = groups
                        && let Some(end) = search::find(units, Units::Latin1(b">"), copied) =>
                {
                    push_capture(groups.get(template.substring(copied..end).into())?, out)?;
                    copied = end + 1;
                }
                _ if let Some((capture, end)) = self.numbered(template, dollar + 1) => {
                    push_capture(capture, out)?;
                    copied = end;
                }
                _ => {
                    out.push_units(DOLLAR);
                    copied = dollar + 1;
                }
            }
        }
        out.push_units(units.slice(copied..units.len()));
        Ok(())
    }

    /// The capture that the one or two digits at `start` name, and where they end.
    fn numbered(&self, template: JsString, start: usize) -> Option<(Value, usize)> {
        let digit = |at| Some(char::from_u32(template.unit_at(at)?.into())?.to_digit(10)? as usize);
        let first = digit(start)?;
        let both = digit(start + 1)
            .map(|second| 10 * first + second)
            .filter(|&both| both <= self.captures.len());
        let (number, end) = both.map_or((first, start + 1), |both| (both, start + 2));
        Some((*self.captures.get(number.checked_sub(1)?)?, end))
    }
}

fn push_capture(capture: Value, out: &mut StringBuilder) -> Completion<()> {
    capture.defined().map_or(Ok(()), |capture| capture.to_js_string().map(|text| out.push(text)))
}
