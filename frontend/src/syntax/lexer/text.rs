//! Strings, templates and regular expressions.

use super::{Lexer, TokenKind, is_line_end, is_name_part};
use crate::base::diagnostic::Diagnostic;
use crate::syntax::ast::{JsString, TemplatePart};

/// The text of a template up to its next `${` or its end.
pub struct TemplateText {
    pub part: TemplatePart,
    /// Why the part has no cooked value.
    pub bad_escape: Option<Diagnostic>,
    pub is_last: bool,
}

impl<'s> Lexer<'s> {
    pub(super) fn string(&mut self, quote: char) -> TokenKind {
        let start = self.at;
        self.at += 1;
        let mut units = Vec::new();
        loop {
            match self.peek().filter(|&c| c != '\n') {
                None => {
                    let error = Diagnostic::error(self.span_from(start), "this string never ends");
                    let hint = match quote == '\'' && self.source[..start].ends_with(is_name_part) {
                        true => "a name cannot hold a prime: write `q2` for `q'`".to_owned(),
                        false => format!("close it with a straight {quote} on the same line"),
                    };
                    self.errors.push(error.with_hint(hint));
                    return TokenKind::Invalid;
                }
                Some('\\') => {
                    let fault = self.escape(&mut units).err();
                    self.errors.extend(fault.map(|error| *error));
                }
                Some(c) => {
                    self.at += c.len_utf8();
                    if c == quote {
                        return TokenKind::String(JsString(units));
                    }
                    push_code_point(&mut units, c.into());
                }
            }
        }
    }

    /// Reads on after a template's opening backquote or the `}` of a substitution. `None` when
    /// the file ends first.
    pub fn template_part(&mut self) -> Option<TemplateText> {
        let start = self.at;
        let mut units = Vec::new();
        let mut bad_escape = None;
        loop {
            let raw = &self.source[start..self.at];
            let is_last = self.eat("`");
            if is_last || self.eat("${") {
                let cooked = bad_escape.is_none().then_some(JsString(units));
                let part = TemplatePart { cooked, raw: raw.into() };
                return Some(TemplateText { part, bad_escape, is_last });
            }
            if self.peek()? == '\\' {
                let fault = self.escape(&mut units).err();
                bad_escape = bad_escape.or(fault.map(|error| *error));
            } else {
                push_code_point(&mut units, self.next_char()?.into());
            }
        }
    }

    /// Reads on after the opening `/`, and gives the pattern and the flags. `None` when the line
    /// ends first.
    pub fn regular_expression(&mut self) -> Option<(&'s str, &'s str)> {
        let start = self.at;
        let (mut in_class, mut escaped) = (false, false);
        loop {
            let c = self.peek().filter(|&c| !is_line_end(c))?;
            self.at += c.len_utf8();
            match c {
                _ if escaped => escaped = false,
                '\\' => escaped = true,
                '[' => in_class = true,
                ']' => in_class = false,
                '/' if !in_class => break,
                _ => {}
            }
        }
        Some((&self.source[start..self.at - 1], self.skip_while(is_name_part)))
    }

    fn escape(&mut self, units: &mut Vec<u16>) -> Result<(), Box<Diagnostic>> {
        let start = self.at;
        self.at += 1;
        let Some(letter) = self.next_char().filter(|&c| !is_line_end(c)) else { return Ok(()) };
        let code_point = match letter {
            'b' => Ok(8),
            't' => Ok(9),
            'n' => Ok(10),
            'v' => Ok(11),
            'f' => Ok(12),
            'r' => Ok(13),
            '0' if !self.peek().is_some_and(|c| c.is_ascii_digit()) => Ok(0),
            '0'..='9' => Err("strict mode has no octal escapes: write `\\x41`, or `\\\\` for `\\`"),
            'x' => self.hex_digits(2).ok_or("`\\x` takes two hexadecimal digits, as in `\\xe9`"),
            'u' => {
                self.unicode_escape().ok_or("write `\\u03b5` or `\\u{1f600}`, or `\\\\` for `\\`")
            }
            other => Ok(other.into()),
        };
        code_point.map(|code_point| push_code_point(units, code_point)).map_err(|hint| {
            Box::new(Diagnostic::error(self.span_from(start), "invalid escape").with_hint(hint))
        })
    }

    /// Reads what follows `\u`.
    pub(super) fn unicode_escape(&mut self) -> Option<u32> {
        if !self.eat("{") {
            return self.hex_digits(4);
        }
        let value = u32::from_str_radix(self.skip_while(|c| c.is_ascii_hexdigit()), 16).ok()?;
        (self.eat("}") && value <= 0x10_ffff).then_some(value)
    }

    fn hex_digits(&mut self, count: usize) -> Option<u32> {
        let digits = self.rest().get(..count)?;
        let value = digits.chars().try_fold(0, |value, c| Some(value * 16 + c.to_digit(16)?))?;
        self.at += count;
        Some(value)
    }
}

fn push_code_point(units: &mut Vec<u16>, code_point: u32) {
    match char::from_u32(code_point) {
        Some(c) => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
        None => units.push(code_point as u16),
    }
}
