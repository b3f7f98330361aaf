//! Splits source text into tokens, one at a time.
//!
//! Only the parser knows whether a `/` starts a regular expression or a `}` resumes a template,
//! so it asks for those with [`Lexer::regular_expression`] and [`Lexer::template_part`].

mod lookalike;
mod number;
mod text;

use unicode_id_start::{is_id_continue, is_id_start};

pub use self::number::TOUCHING_NAME;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{FileId, Span};
use crate::syntax::ast::{JsString, Name};

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    /// A name or a keyword.
    Word,
    /// A name written with `\u` escapes, which is never a keyword.
    EscapedWord(Name),
    /// `#name`
    Private(Name),
    Punctuation,
    Number(f64),
    BigInt {
        digits: Box<str>,
        radix: u32,
    },
    String(JsString),
    /// Text that the lexer has reported.
    Invalid,
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'s> {
    pub kind: TokenKind,
    /// As written, so comparing it with `"if"` or `"("` needs no look at the kind.
    pub text: &'s str,
    pub span: Span,
    pub starts_line: bool,
}

impl Token<'_> {
    /// The spelling of a name or keyword.
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Word => Some(self.text),
            TokenKind::EscapedWord(name) => Some(name),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Lexer<'s> {
    source: &'s str,
    file: FileId,
    at: usize,
    /// The faults of the tokens read since the parser last took them.
    pub errors: Vec<Diagnostic>,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str, file: FileId) -> Self {
        let mut lexer = Self { source, file, at: 0, errors: Vec::new() };
        if source.starts_with("#!") {
            lexer.skip_while(|c| !is_line_end(c));
        }
        lexer
    }

    /// A lexer that reads on from `offset`.
    pub fn from_offset(&self, offset: u32) -> Self {
        Self { at: offset as usize, errors: Vec::new(), ..*self }
    }

    pub fn offset(&self) -> u32 {
        self.at as u32
    }

    pub fn source(&self) -> &'s str {
        self.source
    }

    pub fn next_token(&mut self) -> Token<'s> {
        let starts_line = self.skip_blanks();
        let start = self.at;
        let mut stands_for = None;
        let kind = match self.peek() {
            None => TokenKind::End,
            Some('0'..='9') => self.number(),
            Some('.') if self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                self.number()
            }
            Some(quote @ ('"' | '\'')) => self.string(quote),
            Some('#') => self.private_name(),
            Some(c) if is_name_start(c) || self.rest().starts_with("\\u") => self.word(),
            Some(c) => match punctuation_length(self.rest().as_bytes()) {
                0 => {
                    let kind;
                    (kind, stands_for) = self.lookalike(c);
                    kind
                }
                length => {
                    self.at += length;
                    TokenKind::Punctuation
                }
            },
        };
        let text = stands_for.unwrap_or(&self.source[start..self.at]);
        Token { kind, text, span: self.span_from(start), starts_line }
    }

    /// Skips spaces and comments, and tells whether they held a line end.
    fn skip_blanks(&mut self) -> bool {
        let mut line_end = false;
        while let Some(c) = self.peek() {
            if is_line_end(c) || is_space(c) {
                line_end |= is_line_end(c);
                self.at += c.len_utf8();
            } else if self.eat("//") {
                self.skip_while(|c| !is_line_end(c));
            } else if self.eat("/*") {
                let length = self.rest().find("*/").unwrap_or_else(|| {
                    let span = self.span_from(self.at - 2);
                    let error = Diagnostic::error(span, "this comment never ends");
                    self.errors.push(error.with_hint("close it with `*/`"));
                    self.rest().len()
                });
                line_end |= self.rest()[..length].contains(is_line_end);
                self.at += length;
                self.eat("*/");
            } else {
                break;
            }
        }
        line_end
    }

    fn word(&mut self) -> TokenKind {
        let start = self.at;
        self.skip_while(is_name_part);
        if !self.rest().starts_with("\\u") {
            return TokenKind::Word;
        }
        let mut name = self.source[start..self.at].to_owned();
        while self.eat("\\u") {
            let escape = self.at - 2;
            let fits = if name.is_empty() { is_name_start } else { is_name_part };
            match self.unicode_escape().and_then(char::from_u32).filter(|&c| fits(c)) {
                Some(c) => name.push(c),
                None => self.error(escape, "this escape does not spell a character of a name"),
            }
            name.push_str(self.skip_while(is_name_part));
        }
        TokenKind::EscapedWord(name.into())
    }

    fn private_name(&mut self) -> TokenKind {
        let start = self.at;
        self.at += 1;
        if !self.peek().is_some_and(is_name_start) && !self.rest().starts_with("\\u") {
            let error = Diagnostic::error(self.span_from(start), "unexpected character `#`");
            self.errors.push(error.with_hint("a comment starts with `//`"));
            self.skip_while(|c| !is_line_end(c));
            return TokenKind::Invalid;
        }
        match self.word() {
            TokenKind::EscapedWord(name) => TokenKind::Private(name),
            _ => TokenKind::Private(self.source[start + 1..self.at].into()),
        }
    }

    fn rest(&self) -> &'s str {
        &self.source[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn next_char(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.at += text.len();
        }
        found
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) -> &'s str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start as u32, self.at as u32)
    }

    fn error(&mut self, start: usize, title: impl Into<String>) {
        self.errors.push(Diagnostic::error(self.span_from(start), title));
    }
}

/// The length of the longest punctuation that `text` starts with, or 0.
fn punctuation_length(text: &[u8]) -> usize {
    match text {
        [b'>', b'>', b'>', b'=', ..] => 4,
        [b'.', b'.', b'.', ..] | [b'>', b'>', b'>', ..] | [b'=' | b'!', b'=', b'=', ..] => 3,
        [a @ (b'*' | b'<' | b'>' | b'&' | b'|' | b'?'), b, b'=', ..] if a == b => 3,
        [a @ (b'*' | b'<' | b'>' | b'&' | b'|' | b'?' | b'+' | b'-'), b, ..] if a == b => 2,
        [b'.', b'.', ..] => 2,
        [b'?', b'.', b'0'..=b'9', ..] => 1,
        [b'?', b'.', ..] | [b'=', b'>', ..] => 2,
        [a, b'=', ..] if b"=!<>+-*/%&|^".contains(a) => 2,
        [a, ..] if b"(){}[];,.:?=!<>+-*/%&|^~`@".contains(a) => 1,
        _ => 0,
    }
}

pub fn is_name_start(c: char) -> bool {
    c == '$' || c == '_' || is_id_start(c)
}

pub fn is_name_part(c: char) -> bool {
    matches!(c, '$' | '_' | '\u{200c}' | '\u{200d}') || is_id_continue(c)
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

fn is_space(c: char) -> bool {
    c == '\u{feff}' || (c.is_whitespace() && c != '\u{85}')
}
