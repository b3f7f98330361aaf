//! A comprehension's head, in which `2k` is `2 * k`.
//!
//! Only the `|` after it shows that an expression was one. So a first member is read as if it were,
//! and the lexer's errors for it are withdrawn if it was.

use super::Parser;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::syntax::ast::{Clause, Expr};
use crate::syntax::lexer::{TOUCHING_NAME, Token, TokenKind};

impl Parser<'_> {
    /// Takes the number of `2k`, and puts a `*` before the name.
    pub(super) fn coefficient(&mut self) -> Option<f64> {
        let (TokenKind::Number(number), true) = (&self.token.kind, self.context.may_be_head) else {
            return None;
        };
        let (number, span) = (*number, self.token.span);
        let name = self.lexer.from_offset(span.start).name_after_number()?;
        self.previous = Span { end: name, ..span };
        self.lexer = self.lexer.from_offset(name);
        let span = Span { start: name, end: name, ..span };
        self.token = Token { kind: TokenKind::Punctuation, text: "*", span, starts_line: false };
        Some(number)
    }

    pub(super) fn accept_head(&mut self, head: &Expr, clauses: &[Clause]) {
        let mut lexer = self.lexer.from_offset(head.span.start);
        let mut before = "";
        while let token = lexer.next_token()
            && token.span.start < head.span.end
        {
            let name = match token.kind {
                TokenKind::Number(_) => lexer.from_offset(token.span.start).name_after_number(),
                _ => None,
            };
            if let Some(name) = name {
                self.diagnostics
                    .retain(|it| it.primary.span != token.span || it.title != TOUCHING_NAME);
                self.check_product(before, token.span, name);
            } else if matches!(token.kind, TokenKind::BigInt { radix: 10, .. })
                && clauses.iter().any(|clause| declares(clause, "n"))
            {
                let (text, digits) = (token.text, token.text.trim_end_matches('n'));
                let title = format!("`{text}` is a BigInt, not {digits} times `n`");
                let hint =
                    format!("to multiply, write `{digits} * n`, or give the variable another name");
                self.report(Diagnostic::warning(token.span, title).with_hint(hint));
            }
            before = token.text;
        }
    }

    /// In mathematics the product would bind tighter.
    fn check_product(&mut self, before: &str, span: Span, name: u32) {
        if matches!(before, "/" | "%" | "**") {
            let (whole, number) = (self.text(span), self.text(Span { end: name, ..span }));
            let title = format!("`{before}` applies to `{number}` alone, not to `{whole}`");
            self.report(Diagnostic::warning(span, title).with_hint(format!("write `({whole})`")));
        }
    }
}

pub(super) fn declares(clause: &Clause, name: &str) -> bool {
    let mut found = false;
    if let Clause::For { pattern, .. } = clause {
        pattern.for_each_name(&mut |declared| found |= &*declared.name == name);
    }
    found
}
