//! Splits StateMap text into tokens.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{FileId, Span};
use crate::syntax::parser::MAX_ERRORS;

/// Each comes before those that it starts with.
const PUNCTUATION: [&str; 24] = [
    "<-", "<=", ">=", "==", "!=", "&&", "||", "<", ">", "=", "!", "+", "-", "*", "/", "%", "(",
    ")", "{", "}", ";", ":", ",", ".",
];

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    Word,
    Punctuation,
    /// Digits, which may be too many for an `int`.
    Int,
    Float(f64),
    Char(char),
    String(String),
    /// It has been reported.
    Invalid,
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'s> {
    pub kind: TokenKind,
    pub text: &'s str,
    pub span: Span,
}

/// The last token is [`TokenKind::End`].
pub fn tokenize(text: &str, file: FileId) -> (Vec<Token<'_>>, Vec<Diagnostic>) {
    let mut lexer = Lexer { text, file, start: 0, at: 0, diagnostics: Vec::new() };
    if text.starts_with("#!") {
        lexer.skip_while(|c| c != '\n');
    }
    let mut tokens: Vec<Token> = Vec::new();
    while tokens.last().is_none_or(|token| token.kind != TokenKind::End) {
        lexer.skip_blanks();
        let kind = lexer.token();
        tokens.push(Token { kind, text: lexer.taken(), span: lexer.span() });
    }
    (tokens, lexer.diagnostics)
}

struct Lexer<'s> {
    text: &'s str,
    file: FileId,
    /// Where the present token starts.
    start: usize,
    at: usize,
    diagnostics: Vec<Diagnostic>,
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl<'s> Lexer<'s> {
    fn rest(&self) -> &'s str {
        &self.text[self.at..]
    }

    fn taken(&self) -> &'s str {
        &self.text[self.start..self.at]
    }

    fn span(&self) -> Span {
        Span::new(self.file, self.start as u32, self.at as u32)
    }

    fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let next = self.rest().chars().next().filter(|&c| wanted(c))?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        while self.take_if(&wanted).is_some() {}
    }

    fn invalid(&mut self, title: impl Into<String>, hint: impl Into<String>) -> TokenKind {
        if self.diagnostics.len() <= MAX_ERRORS {
            self.diagnostics.push(Diagnostic::error(self.span(), title).with_hint(hint));
        }
        TokenKind::Invalid
    }

    fn skip_blanks(&mut self) {
        loop {
            self.skip_while(char::is_whitespace);
            self.start = self.at;
            if self.rest().starts_with("//") {
                self.skip_while(|c| c != '\n');
            } else if self.rest().starts_with("/*")
                && let Some(length) = self.rest()[2..].find("*/")
            {
                self.at += length + "/**/".len();
            } else {
                return;
            }
        }
    }

    fn token(&mut self) -> TokenKind {
        let rest = self.rest();
        if rest.starts_with("/*") {
            self.at += 2;
            self.invalid("this comment never ends", "close it with `*/`");
            self.at = self.text.len();
            return TokenKind::Invalid;
        }
        if rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
            return self.number();
        }
        if let Some(found) = PUNCTUATION.iter().find(|it| rest.starts_with(**it)) {
            self.at += found.len();
            return TokenKind::Punctuation;
        }
        match self.take_if(|_| true) {
            None => TokenKind::End,
            Some('"') => self.quoted('"').map_or(TokenKind::Invalid, TokenKind::String),
            Some('\'') => self.quoted('\'').map_or(TokenKind::Invalid, |text| self.char(&text)),
            Some(first) if is_name_part(first) => {
                self.skip_while(is_name_part);
                match first.is_alphabetic() {
                    true => TokenKind::Word,
                    false => self.invalid("a name must start with a letter", "rename it"),
                }
            }
            Some(other) => self.stray(other),
        }
    }

    fn stray(&mut self, c: char) -> TokenKind {
        let hint = match c {
            '“' | '”' | '‘' | '’' => {
                self.skip_while(|c| !"“”‘’\"\n".contains(c));
                self.take_if(|c| c != '\n');
                return self.invalid("these quotes are curly", "use straight quotes");
            }
            '&' | '|' => format!("write `{c}{c}`"),
            '←' => "a transition is written `node <- condition;`".to_owned(),
            '[' | ']' => "StateMap has no arrays: use a `stack` or a `map`".to_owned(),
            '\0' => "this does not look like a text file".to_owned(),
            _ => "it can stand only in a string or a comment".to_owned(),
        };
        match c.is_control() || c.escape_debug().len() > 2 {
            true => self.invalid(format!("unexpected character U+{:04X}", c as u32), hint),
            false => self.invalid(format!("unexpected character `{c}`"), hint),
        }
    }

    fn number(&mut self) -> TokenKind {
        self.skip_while(|c| c.is_ascii_digit() || c == '.');
        if self.take_if(|c| "eE".contains(c)).is_some() {
            self.take_if(|c| "+-".contains(c));
        }
        self.skip_while(is_name_part);
        let text = self.taken();
        match (text.bytes().all(|byte| byte.is_ascii_digit()), text.parse::<f64>()) {
            (true, _) if text.len() > 1 && text.starts_with('0') => {
                self.invalid("an integer cannot start with `0`", "remove the leading zeros")
            }
            (true, _) => TokenKind::Int,
            (false, Ok(number)) if number.is_finite() => TokenKind::Float(number),
            (false, Ok(_)) => {
                self.invalid("this is too large for a `float`", "the limit is about 1.8e308")
            }
            (false, Err(_)) => {
                self.invalid("this is not a number", "numbers look like `42`, `1.4` and `2e-13`")
            }
        }
    }

    /// The text up to the closing quote.
    fn quoted(&mut self, quote: char) -> Option<String> {
        let mut text = String::new();
        while let Some(c) = self.take_if(|c| c != '\n') {
            match c {
                _ if c == quote => return Some(text),
                '\\' => self.escape(&mut text),
                _ => text.push(c),
            }
        }
        let what = if quote == '"' { "string" } else { "character" };
        let hint = format!("close it with `{quote}`; one inside it is written `\\{quote}`");
        self.invalid(format!("this {what} does not end on its line"), hint);
        None
    }

    fn escape(&mut self, text: &mut String) {
        let backslash = self.at as u32 - 1;
        match self.take_if(|c| c != '\n') {
            None => {}
            Some('n') => text.push('\n'),
            Some('r') => text.push('\r'),
            Some('t') => text.push('\t'),
            Some('0') => text.push('\0'),
            Some(c @ ('\\' | '"' | '\'')) => text.push(c),
            Some(c) => {
                text.extend(['\\', c]);
                if self.diagnostics.len() < MAX_ERRORS {
                    let span = Span::new(self.file, backslash, self.at as u32);
                    let title = format!("`\\{c}` is no escape, so the backslash stays");
                    let hint =
                        "the escapes are `\\n`, `\\r`, `\\t`, `\\0`, `\\\\`, `\\\"` and `\\'`";
                    self.diagnostics.push(Diagnostic::warning(span, title).with_hint(hint));
                }
            }
        }
    }

    fn char(&mut self, text: &str) -> TokenKind {
        const HINT: &str = "a string is written in double quotes";
        match text.parse::<char>() {
            Ok(c) if u8::try_from(c).is_ok() => TokenKind::Char(c),
            Ok(_) => self.invalid("this character does not fit the 8 bits of a `char`", HINT),
            Err(_) => self.invalid("single quotes hold exactly one character", HINT),
        }
    }
}
