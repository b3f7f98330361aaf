//! Nests HTML's tokens as they are written. A browser would not: it closes a `<p>` at a `<div>`.

use html5gum::{DefaultEmitter, Doctype, EndTag, Error, Spanned, StartTag, Token, Tokenizer};

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{FileId, Span};
use crate::syntax::parser::{MAX_ERRORS, MAX_NESTING};

/// Tags that are skipped, though what they hold is not.
const WRAPPERS: [&str; 3] = ["html", "head", "body"];
/// What describes the page in its `<head>`, and is skipped with what it holds.
const PAGE_DETAILS: [&str; 6] = ["base", "link", "meta", "script", "style", "title"];
const WITHOUT_END_TAG: [&str; 7] = ["base", "br", "hr", "img", "input", "link", "meta"];

#[derive(Debug)]
pub enum Item {
    Element(Element),
    /// Trimmed, and not empty.
    Text(String, Span),
}

impl Item {
    pub fn span(&self) -> Span {
        match self {
            Self::Element(Element { span, .. }) | Self::Text(_, span) => *span,
        }
    }

    pub fn element(&self, name: &str) -> Option<&Element> {
        match self {
            Self::Element(element) if element.name == name => Some(element),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub struct Element {
    /// In lower case, as the names of attributes are.
    pub name: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Item>,
    /// Its start tag.
    pub span: Span,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.trim())
    }
}

pub fn read(text: &str, file: FileId, diagnostics: &mut Vec<Diagnostic>) -> Vec<Item> {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let mut reader = Reader {
        text,
        file,
        top: Vec::new(),
        open: Vec::new(),
        in_head: false,
        markup_end: 0,
        diagnostics,
    };
    // A script's `#!` line is no text of the program's.
    let skipped = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
    for token in Tokenizer::new_with_emitter(&text[skipped..], emitter).flatten() {
        if reader.token(token, skipped).is_err() || reader.diagnostics.len() > MAX_ERRORS {
            return Vec::new();
        }
    }
    reader.close_to(0, None);
    reader.top
}

/// Nothing after an error of this kind can be trusted.
struct GaveUp;

struct Reader<'a> {
    text: &'a str,
    file: FileId,
    top: Vec<Item>,
    open: Vec<Element>,
    in_head: bool,
    /// Where the last tag, comment or doctype ends.
    markup_end: usize,
    diagnostics: &'a mut Vec<Diagnostic>,
}

fn decoded(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

impl Reader<'_> {
    /// The token's positions count from `offset`.
    fn token(&mut self, token: Token<usize>, offset: usize) -> Result<(), GaveUp> {
        let (text, file) = (self.text, self.file);
        let trimmed = |span: html5gum::Span| {
            let start = text.floor_char_boundary(span.start + offset);
            let written = &text[start..text.floor_char_boundary(span.end + offset).max(start)];
            let end = start + written.trim_end().len();
            Span::new(file, (end - written.trim().len()) as u32, end as u32)
        };
        if let Token::StartTag(StartTag { span, .. })
        | Token::EndTag(EndTag { span, .. })
        | Token::Comment(Spanned { span, .. })
        | Token::Doctype(Doctype { span, .. }) = token
        {
            self.markup_end = trimmed(span).end as usize;
        }
        match token {
            Token::StartTag(tag) => return self.start(&tag, trimmed(tag.span)),
            Token::EndTag(tag) => self.end(&decoded(&tag.name), trimmed(tag.span)),
            Token::String(string) => match decoded(&string).trim() {
                "" => {}
                content => self.add(Item::Text(content.to_owned(), trimmed(string.span))),
            },
            Token::Error(error) => return self.tokenizer_error(error.value, trimmed(error.span)),
            Token::Comment(_) | Token::Doctype(_) => {}
        }
        Ok(())
    }

    /// The others, such as a `<` or `&` in text, have the plain meaning that HTML gives them.
    fn tokenizer_error(&mut self, error: Error, span: Span) -> Result<(), GaveUp> {
        let fault = |span, title, hint| Diagnostic::error(span, title).with_hint(hint);
        self.diagnostics.push(match error {
            Error::EofInTag | Error::EofInDoctype => {
                let hint = "look for a missing `>` or closing quote";
                fault(self.unfinished(span), "this tag never ends", hint)
            }
            Error::EofInComment => {
                fault(self.unfinished(span), "this comment never ends", "close it with `-->`")
            }
            Error::DuplicateAttribute => {
                fault(span, "this attribute is given twice", "remove one of them")
            }
            Error::UnexpectedNullCharacter => {
                fault(span, "unexpected character U+0000", "this does not look like a text file")
            }
            _ => return Ok(()),
        });
        if error == Error::DuplicateAttribute { Ok(()) } else { Err(GaveUp) }
    }

    /// The `<` of the markup that is still open at the end of the file.
    fn unfinished(&self, end: Span) -> Span {
        let opens = |pair: &[u8]| matches!(pair, [b'<', b'a'..=b'z' | b'A'..=b'Z' | b'/' | b'!']);
        let found = self.text.as_bytes()[self.markup_end..].windows(2).position(opens);
        let start = found.map(|distance| (self.markup_end + distance) as u32);
        start.map_or(end, |start| Span::new(self.file, start, start + 1))
    }

    fn start(&mut self, tag: &StartTag<usize>, span: Span) -> Result<(), GaveUp> {
        let name = decoded(&tag.name);
        if WRAPPERS.contains(&&*name) {
            self.in_head = name == "head";
            return Ok(());
        }
        if self.open.len() >= MAX_NESTING as usize {
            let title = format!("nesting is too deep: the limit is {MAX_NESTING} levels");
            self.diagnostics.push(Diagnostic::error(span, title));
            return Err(GaveUp);
        }
        let attributes = tag.attributes.iter().map(|(key, value)| (decoded(key), decoded(value)));
        let element =
            Element { name, attributes: attributes.collect(), children: Vec::new(), span };
        match tag.self_closing || WITHOUT_END_TAG.contains(&&*element.name) {
            true => self.add(Item::Element(element)),
            false => self.open.push(element),
        }
        Ok(())
    }

    fn end(&mut self, name: &str, span: Span) {
        if WRAPPERS.contains(&name) {
            self.in_head = false;
        } else if let Some(depth) = self.open.iter().rposition(|element| element.name == name) {
            self.close_to(depth + 1, Some(span));
            self.close_innermost();
        } else {
            let mut error = Diagnostic::error(span, format!("this `</{name}>` closes nothing"));
            if WITHOUT_END_TAG.contains(&name) {
                error = error.with_hint(format!("`<{name}>` has no end tag"));
            }
            self.diagnostics.push(error);
        }
    }

    /// Closes the elements that are deeper than `depth`, and reports the innermost of them.
    fn close_to(&mut self, depth: usize, outer_end: Option<Span>) {
        if let Some(Element { name, span, .. }) = self.open[depth..].last() {
            let mut error = Diagnostic::error(*span, format!("this `<{name}>` is never closed"));
            if let Some(end) = outer_end {
                error = error.with_secondary(end, format!("`</{name}>` must come before this"));
            }
            self.diagnostics.push(error);
        }
        while self.open.len() > depth {
            self.close_innermost();
        }
    }

    fn close_innermost(&mut self) {
        if let Some(element) = self.open.pop() {
            self.add(Item::Element(element));
        }
    }

    fn add(&mut self, item: Item) {
        if !(self.in_head && PAGE_DETAILS.iter().any(|name| item.element(name).is_some())) {
            self.open.last_mut().map_or(&mut self.top, |parent| &mut parent.children).push(item);
        }
    }
}
