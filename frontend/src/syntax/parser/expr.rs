//! The loosest expressions: sequences, assignments, conditionals and `yield`.

use super::operator::{Infix, compound_assignment, set_word};
use super::overloading::takes_copy;
use super::{Parse, Parser};
use crate::base::source::Span;
use crate::syntax::ast::{Expr, ExprKind, SetOp};

impl Parser<'_> {
    pub(super) fn finish(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { mode: self.context.mode, ..Expr::new(kind, self.span_from(start)) }
    }

    pub(super) fn expression(&mut self) -> Parse<Expr> {
        let start = self.token.span;
        let first = self.assignment()?;
        if !self.at(",") {
            return Ok(first);
        }
        let mut all = vec![first];
        while self.eat(",") {
            all.push(self.assignment()?);
        }
        Ok(self.finish(start, ExprKind::Sequence(all)))
    }

    pub(super) fn parenthesized(&mut self) -> Parse<Expr> {
        self.bracketed("(", ")", Self::expression)
    }

    /// Any expression but a sequence.
    pub(super) fn assignment(&mut self) -> Parse<Expr> {
        self.nested(|parser| {
            if parser.at("yield") {
                return parser.yield_expression();
            }
            if parser.at_let_expression() {
                return parser.let_expression();
            }
            if let Some(arrow) = parser.arrow()? {
                return Ok(arrow);
            }
            let start = parser.token.span;
            let left = parser.conditional()?;
            parser.assignment_to(start, left)
        })
    }

    fn assignment_to(&mut self, start: Span, left: Expr) -> Parse<Expr> {
        let kind = if self.at("=") || self.at_alias() {
            let target = Box::new(self.assignment_pattern(left)?);
            let value = self.stored_value(takes_copy(&target))?.ok_or(super::Failed)?;
            ExprKind::Assign { target, value: Box::new(value) }
        } else if let Some(op) = compound_assignment(self.token.text) {
            self.check_simple_target(&left);
            self.bump();
            let value = Box::new(self.assignment()?);
            ExprKind::CompoundAssign { op, target: Box::new(left), value }
        } else if let Some(op) = self.set_assignment_operator(&left) {
            let value = Box::new(self.assignment()?);
            ExprKind::SetAssign { op, target: Box::new(left), value }
        } else if self.at("=>") {
            let hint = "they are names or patterns, on the same line as the `=>`";
            return Err(self.error_with_hint(left.span, "these are not parameters", hint));
        } else {
            return Ok(left);
        };
        Ok(self.finish(start, kind))
    }

    /// Takes `union =` or its like.
    fn set_assignment_operator(&mut self, left: &Expr) -> Option<SetOp> {
        let Infix::Set(op) = set_word(self.token.text).filter(|_| self.may_be_set_operator())?
        else {
            return None;
        };
        if self.peek().text != "=" || self.token.text.eq_ignore_ascii_case("x") {
            return None;
        }
        let word = self.bump();
        self.bump();
        if matches!(op, SetOp::Cross | SetOp::SymDiff) {
            let title = format!("`{}` has no assigning form", word.text);
            let hint = format!("write `A = A {} B`", word.text);
            self.error_with_hint(self.span_from(word.span), title, hint);
        } else if word.text.len() == 1 {
            self.check_type_before_name(left.span, &word);
        }
        Some(op)
    }

    fn conditional(&mut self) -> Parse<Expr> {
        let start = self.token.span;
        let test = self.binary()?;
        let test = self.infix_calls(start, test)?;
        if !self.eat("?") {
            return Ok(test);
        }
        let then = self.within(
            |context| (context.ends.at_in, context.ends.at_colon) = (false, true),
            Self::assignment,
        )?;
        self.expect(":")?;
        let (test, then, otherwise) = (test.into(), then.into(), self.assignment()?.into());
        Ok(self.finish(start, ExprKind::Conditional { test, then, otherwise }))
    }

    fn yield_expression(&mut self) -> Parse<Expr> {
        let start = self.bump().span;
        if !self.context.allows.yielding && !self.context.is_orphan {
            let title = "`yield` stands only in the body of a generator";
            self.error_with_hint(start, title, "a generator starts with `function*`");
        }
        let delegate = !self.token.starts_line && self.eat("*");
        let is_bare =
            self.at_statement_end() || [")", "]", ",", ":", "in"].contains(&self.token.text);
        let value = if is_bare && !delegate { None } else { Some(Box::new(self.assignment()?)) };
        Ok(self.finish(start, ExprKind::Yield { value, delegate }))
    }

    pub(super) fn let_expression(&mut self) -> Parse<Expr> {
        let start = self.token.span;
        let bindings = self.let_head()?;
        let (id, body) = (self.ids.fresh(), Box::new(self.assignment()?));
        Ok(self.finish(start, ExprKind::Let { id, bindings, body }))
    }
}
