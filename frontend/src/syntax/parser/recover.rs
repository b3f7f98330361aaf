//! Finding the next statement after a syntax error, so that one run reports them all.

use super::cursor::closer;
use super::{Parse, Parser};
use crate::base::source::Span;
use crate::syntax::lexer::TokenKind;

impl Parser<'_> {
    /// Reads statements or class members up to one of `ends`, leaving out those that fail.
    pub(super) fn list_until<T>(
        &mut self,
        ends: &[&str],
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Vec<T> {
        let mut items = Vec::new();
        while !self.at_end() && !ends.contains(&self.token.text) {
            let (start, depth) = (self.token.span, self.open_brackets.len());
            match item(self) {
                Ok(item) => items.push(item),
                Err(_) => self.skip_rest(start, depth),
            }
        }
        items
    }

    /// Skips the rest of the statement that began at `start`, with `depth` brackets open.
    fn skip_rest(&mut self, start: Span, depth: usize) {
        while !self.at_end() && (self.token.span == start || !self.at_next_statement(start, depth))
        {
            let is_last = self.at(";") && self.open_brackets.len() == depth;
            self.skip_one(depth);
            if is_last {
                break;
            }
        }
        self.open_brackets.truncate(depth);
    }

    fn at_next_statement(&self, start: Span, depth: usize) -> bool {
        let open = &self.open_brackets[depth..];
        if self.at("}") {
            return open.iter().all(|(bracket, _)| closer(bracket) != "}");
        }
        let continues = match self.token.kind {
            TokenKind::Word => matches!(self.token.text, "else" | "catch" | "finally"),
            _ => self.token.kind == TokenKind::Punctuation,
        };
        // A bracket that is open may never be closed, so the layout has to tell.
        self.token.starts_line
            && !continues
            && (open.is_empty() || self.indentation(self.token.span) <= self.indentation(start))
    }

    fn skip_one(&mut self, depth: usize) {
        let previous = self.text(self.previous);
        match self.token.text {
            "{" if matches!(previous, ")" | "=>" | "else" | "try" | "finally" | "do")
                && !matches!(self.peek().text, "case" | "default") =>
            {
                let orphan = |parser: &mut Self| parser.nested(Self::block);
                drop(self.within(|context| context.is_orphan = true, orphan));
            }
            "`" => drop(self.template(true)),
            "/" | "/=" if previous.ends_with(['(', ',', '=', ':', '[', '!', '&', '|', '?']) => {
                drop(self.regular_expression());
            }
            ")" | "]" | "}" => {
                let open = &self.open_brackets[depth..];
                let matching = open.iter().rposition(|(bracket, _)| self.at(closer(bracket)));
                let in_template = matching.is_some_and(|index| open[index].0 == "${");
                if let Some(index) = matching {
                    self.open_brackets.truncate(depth + index);
                }
                if in_template {
                    drop(self.template(true));
                } else {
                    self.resume_after(self.token.span);
                }
            }
            _ => drop(self.bump()),
        }
    }

    /// How many blanks start the line that `span` starts on.
    pub(super) fn indentation(&self, span: Span) -> usize {
        let before = &self.lexer.source()[..span.start as usize];
        let line = before.rsplit('\n').next().unwrap_or_default();
        line.len() - line.trim_start().len()
    }
}
