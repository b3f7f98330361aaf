//! The words and marks of DOT.

use std::borrow::Cow;

use crate::format::cursor::Cursor;
use crate::util::excerpt;

pub(super) type Parsed<T> = Result<T, String>;

#[derive(Clone, PartialEq)]
pub(super) enum Token<'a> {
    /// A name or a number, which may be a keyword.
    Bare(&'a str),
    /// What is between quotes with its escapes, or the text of an HTML label.
    Quoted(Cow<'a, str>),
    /// `->`, `--` or one character.
    Mark(&'a str),
    End,
}

impl Token<'_> {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Self::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }

    pub fn unexpected(&self, wanted: &str) -> String {
        let found = match self {
            Self::Bare(text) | Self::Mark(text) => text,
            Self::Quoted(text) => text.as_ref(),
            Self::End => return format!("expected {wanted}, but the text ends"),
        };
        format!("expected {wanted}, found {}", excerpt(found))
    }
}

pub(super) struct Tokens<'a> {
    pub cursor: Cursor<'a>,
    /// Where the latest token starts.
    pub start: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { cursor: Cursor::new(text), start: 0 }
    }

    /// Goes to the next token, or to a comment that is not closed.
    fn skip_comments(&mut self) -> &mut Cursor<'a> {
        loop {
            match self.cursor.skip_space().bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.cursor.line(),
                [b'/', b'*', ..] if let Some(length) = self.cursor.rest()[2..].find("*/") => {
                    self.cursor.take(length + 4)
                }
                _ => return &mut self.cursor,
            };
        }
    }

    #[inline(never)]
    pub fn eat(&mut self, mark: &str) -> bool {
        self.skip_comments().eat(mark).is_some()
    }

    pub fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.next()?.unexpected(&format!("`{mark}`"))) }
    }

    pub fn next(&mut self) -> Parsed<Token<'a>> {
        let bytes = self.skip_comments().bytes();
        let is_in_word =
            |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..);
        if !bytes.is_empty() {
            self.start = self.cursor.offset();
        }
        Ok(match bytes {
            [] => Token::End,
            [b'"', ..] => Token::Quoted(self.joined_strings()?),
            [b'<', ..] => Token::Quoted(self.html()?.into()),
            [b'/', b'*', ..] => return Err("a comment lacks its closing `*/`".into()),
            [b'-', b'>' | b'-', ..] => Token::Mark(self.cursor.take(2)),
            [first, rest @ ..] if is_in_word(first) || *first == b'-' => Token::Bare(
                self.cursor.take(1 + rest.iter().take_while(|it| is_in_word(it)).count()),
            ),
            _ => Token::Mark(self.cursor.take(1)),
        })
    }

    pub fn id(&mut self, wanted: &str) -> Parsed<Cow<'a, str>> {
        match self.next()? {
            Token::Bare(word) => Ok(word.into()),
            Token::Quoted(text) => Ok(text),
            other => Err(other.unexpected(wanted)),
        }
    }

    fn joined_strings(&mut self) -> Parsed<Cow<'a, str>> {
        let mut text = Cow::from(self.string()?);
        while self.eat("+") {
            self.skip_comments();
            text += self.string()?;
        }
        Ok(if text.contains("\\\n") { text.replace("\\\n", "").into() } else { text })
    }

    fn string(&mut self) -> Parsed<&'a str> {
        let bytes = self.cursor.eat("\"").ok_or("a string must follow `+`")?.bytes();
        let mut length = 0;
        loop {
            match bytes.get(length).ok_or("a string lacks its closing \"")? {
                b'"' => return Ok(&self.cursor.take(length + 1)[..length]),
                b'\\' => length += 2,
                _ => length += 1,
            }
        }
    }

    /// The text without its tags, as a quoted string would have it.
    fn html(&mut self) -> Parsed<String> {
        let (mut text, mut depth, rest) = (String::new(), 0usize, self.cursor.rest());
        for (at, character) in rest.char_indices() {
            match (character, depth) {
                ('<', _) => {
                    let tag = rest.get(at + 1..at + 3).filter(|_| depth == 1);
                    text.extend(tag.filter(|tag| tag.eq_ignore_ascii_case("br")).map(|_| '\n'));
                    depth += 1;
                }
                ('>', 1) => {
                    self.cursor.take(at + 1);
                    return Ok(text);
                }
                ('>', _) => depth -= 1,
                ('\\', 1) => text.push_str("\\\\"),
                (_, 1) => text.push(character),
                _ => {}
            }
        }
        Err("an HTML label lacks its closing `>`".into())
    }
}

/// The text that Graphviz shows for a quoted string.
pub(super) fn shown(mut string: &str) -> Cow<'_, str> {
    let mut text = String::new();
    while let Some(at) = string.bytes().position(|byte| matches!(byte, b'\\' | b'&')) {
        let (character, length) = match string.as_bytes()[at..] {
            [b'\\', b'n' | b'l' | b'r', ..] => ('\n', 2),
            [b'\\', escaped @ (b'"' | b'\\'), ..] => (escaped.into(), 2),
            [b'\\', ..] => ('\\', 1),
            _ => entity(&string[at..]).unwrap_or(('&', 1)),
        };
        text.push_str(&string[..at]);
        text.push(character);
        string = &string[at + length..];
    }
    if text.is_empty() { string.into() } else { (text + string).into() }
}

/// The character of the `&…;` that `text` starts with, and its length.
fn entity(text: &str) -> Option<(char, usize)> {
    let end = text.bytes().take(12).position(|byte| byte == b';')?;
    let character = match &text[1..end] {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "epsilon" => 'ε',
        "lambda" => 'λ',
        name => char::from_u32(match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        })?,
    };
    Some((character, end + 1))
}
