//! `await`, as an operator and after `for`.

use super::context::Awaiting;
use super::{Goal, Parse, Parser};
use crate::syntax::ast::ExprKind;
use crate::syntax::lexer::TokenKind;

impl Parser<'_> {
    /// Whether `await` is meant as the operator; in a script it is also a valid name.
    pub(super) fn at_await(&self) -> bool {
        self.at("await") && {
            let next = self.peek();
            let is_operand = !matches!(next.kind, TokenKind::Punctuation | TokenKind::End)
                && !matches!(next.text, "in" | "of" | "instanceof");
            self.context.allows.awaiting.is_some()
                || (self.goal == Goal::Module && matches!(next.text, "(" | "["))
                || (is_operand && !next.starts_line)
        }
    }

    pub(super) fn await_expression(&mut self) -> Parse<ExprKind> {
        self.take_await();
        Ok(ExprKind::Await(Box::new(self.nested(Self::unary)?)))
    }

    pub(super) fn take_await(&mut self) {
        let span = self.bump().span;
        match self.context.allows.awaiting {
            Some(Awaiting::Function) => {}
            Some(Awaiting::TopLevel) => _ = self.uses.top_level_await.get_or_insert(span),
            None if self.context.is_orphan => {}
            None => {
                let title =
                    "`await` stands only in the body of an `async` function, or at the top level";
                self.error_with_hint(span, title, "write `async` before the function around it");
            }
        }
    }
}
