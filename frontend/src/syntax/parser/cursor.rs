//! Taking tokens, and reporting faults.

use super::{Failed, MAX_ERRORS, Parse, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::syntax::lexer::{Token, TokenKind};

impl<'s> Parser<'s> {
    pub(super) fn at(&self, text: &str) -> bool {
        self.token.text == text
    }

    pub(super) fn at_end(&self) -> bool {
        self.token.kind == TokenKind::End || self.gave_up.is_some()
    }

    /// The token after the next one.
    pub(super) fn peek(&self) -> Token<'s> {
        self.token_after(self.token.span)
    }

    pub(super) fn token_after(&self, span: Span) -> Token<'s> {
        self.lexer.from_offset(span.end).next_token()
    }

    pub(super) fn bump(&mut self) -> Token<'s> {
        match self.token.text {
            "(" | "[" | "{" => self.open_brackets.push((self.token.text, self.token.span)),
            ")" | "]" | "}" if self.closes_innermost() => drop(self.open_brackets.pop()),
            _ => {}
        }
        self.previous = self.token.span;
        self.advance()
    }

    /// Goes on after text that the lexer was asked to read in a special way.
    pub(super) fn resume_after(&mut self, start: Span) {
        self.previous = Span { end: self.lexer.offset(), ..start };
        self.advance();
    }

    fn advance(&mut self) -> Token<'s> {
        let taken = std::mem::replace(&mut self.token, self.lexer.next_token());
        for error in std::mem::take(&mut self.lexer.errors) {
            self.report(error);
        }
        taken
    }

    fn closes_innermost(&self) -> bool {
        self.open_brackets.last().is_some_and(|(open, _)| self.at(closer(open)))
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.bump();
        }
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Parse<Span> {
        if !self.eat(text) {
            return Err(self.expected(&format!("`{text}`")));
        }
        Ok(self.previous)
    }

    /// Reads `item` if `marker` comes first.
    pub(super) fn after<T>(
        &mut self,
        marker: &str,
        item: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<Option<T>> {
        self.eat(marker).then(|| item(self)).transpose()
    }

    /// Reads items separated by commas up to `close`, which is left.
    pub(super) fn comma_list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut items = Vec::new();
        while !self.at(close) {
            items.push(item(self)?);
            self.comma_unless(close)?;
        }
        Ok(items)
    }

    pub(super) fn comma_unless(&mut self, close: &str) -> Parse<()> {
        if self.at(close) || self.eat(",") {
            return Ok(());
        }
        Err(self.expected(&format!("`,` or `{close}`")))
    }

    /// Whether a statement may end here.
    pub(super) fn at_statement_end(&self) -> bool {
        self.token.starts_line || self.at(";") || self.at("}") || self.at_end()
    }

    pub(super) fn semicolon(&mut self) -> Parse<()> {
        if !self.at_statement_end() {
            return Err(self.expected("`;`"));
        }
        self.eat(";");
        Ok(())
    }

    /// From `start` to the last token taken.
    pub(super) fn span_from(&self, start: Span) -> Span {
        start.to(self.previous)
    }

    pub(super) fn text(&self, span: Span) -> &'s str {
        &self.lexer.source()[span.range()]
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if self.is_looking_ahead || self.gave_up.is_some() {
            return;
        }
        if self.diagnostics.len() >= MAX_ERRORS {
            if diagnostic.is_error() {
                let title = format!("stopped reading this file after {MAX_ERRORS} errors");
                self.give_up(title, "mend the first ones, and compile again");
            }
            return;
        }
        self.diagnostics.push(diagnostic);
    }

    pub(super) fn error(&mut self, span: Span, title: impl Into<String>) -> Failed {
        self.report(Diagnostic::error(span, title));
        Failed
    }

    pub(super) fn error_with_hint(
        &mut self,
        span: Span,
        title: impl Into<String>,
        hint: impl Into<String>,
    ) -> Failed {
        self.report(Diagnostic::error(span, title).with_hint(hint));
        Failed
    }

    /// Reports a fault that depends on the statements around it.
    pub(super) fn misplaced(&mut self, span: Span, title: impl Into<String>) {
        if !self.context.is_orphan {
            self.error(span, title);
        }
    }

    pub(super) fn unsupported(&mut self, span: Span, feature: &str, hint: &str) -> Failed {
        self.error_with_hint(span, format!("{feature} is not supported"), hint)
    }
}

pub(super) fn closer(open: &str) -> &'static str {
    match open {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}
