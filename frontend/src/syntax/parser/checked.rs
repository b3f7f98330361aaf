//! Reading `"use checked"`: its operators, and how tightly they bind.

use super::operator::{Infix, Precedence, set_word};
use super::{Parse, Parser};
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, LogicalOp, Mode, ModeOp, UnaryOp};
use crate::syntax::lexer::{Token, TokenKind};

const OPERATOR_WORDS: [&str; 6] = ["and", "or", "is", "in", "of", "instanceof"];

impl Parser<'_> {
    /// The next operator, if this mode adds it or ranks it differently.
    pub(super) fn checked_infix(&self) -> Option<(Infix, Precedence)> {
        Some(match self.token.text {
            "or" => (Infix::Logical(LogicalOp::Or), Precedence::Or),
            "and" => (Infix::Logical(LogicalOp::And), Precedence::And),
            "==" => (Infix::Binary(BinaryOp::ValueEq), Precedence::Comparison),
            "!=" => (Infix::Binary(BinaryOp::ValueNe), Precedence::Comparison),
            ".." => (Infix::Mode(ModeOp::JoinText), Precedence::Shift),
            "~" => (Infix::Mode(ModeOp::Merge), Precedence::Shift),
            "++" if self.at_list_join() => (Infix::Mode(ModeOp::JoinLists), Precedence::Shift),
            _ if !self.may_be_set_operator() => return None,
            "is" => (Infix::Mode(ModeOp::SameValue), Precedence::Comparison),
            word if word.eq_ignore_ascii_case("has") => {
                (Infix::Mode(ModeOp::Has), Precedence::Comparison)
            }
            _ => return None,
        })
    }

    /// Whether the `++` that follows an operand has a right operand too.
    pub(super) fn at_list_join(&self) -> bool {
        if self.context.mode != Mode::Checked || !self.at("++") {
            return false;
        }
        let next = self.peek();
        // Where a line end could end the statement, `i++` and `++i` are told by their spacing.
        let is_apart = match (self.token.starts_line, next.starts_line) {
            _ if !self.context.ends.at_line_end => true,
            (true, _) => next.span.start > self.token.span.end,
            (_, true) => self.token.span.start > self.previous.end,
            _ => true,
        };
        let is_operator = OPERATOR_WORDS.contains(&next.text)
            || (set_word(next.text).is_some() && starts_operand(&self.token_after(next.span)));
        is_apart && starts_operand(&next) && !is_operator
    }

    pub(super) fn at_not(&self) -> bool {
        self.context.mode == Mode::Checked && self.at("not")
    }

    /// `not` takes in a whole comparison.
    pub(super) fn negation(&mut self) -> Parse<Expr> {
        let start = self.bump().span;
        let operand = Box::new(self.nested(|parser| parser.binary_above(Precedence::And))?);
        Ok(self.finish(start, ExprKind::Unary { op: UnaryOp::Not, operand }))
    }
}

fn starts_operand(token: &Token) -> bool {
    !matches!(token.kind, TokenKind::Punctuation | TokenKind::End)
        || matches!(token.text, "(" | "[" | "{" | "`")
}
