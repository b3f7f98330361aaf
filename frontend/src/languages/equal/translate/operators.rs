//! Operators, which take operands of one type and convert nothing.

use ajs_abi::value::type_mask;

use super::*;
use crate::languages::equal::syntax::Operator;
use crate::syntax::ast::build::At;
use crate::syntax::ast::{LogicalOp, UnaryOp};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Boolean,
}

/// What an expression is sure to be by its form alone.
pub(super) fn kind_of(expr: &Expr) -> Option<Kind> {
    match expr.kind {
        ExprKind::Literal(Literal::Number(_))
        | ExprKind::Operation { op: Operator::Arithmetic(_), .. } => Some(Kind::Number),
        ExprKind::Literal(Literal::Boolean(_)) | ExprKind::Operation { .. } => Some(Kind::Boolean),
        _ => None,
    }
}

fn nonzero(at: At, divisor: ast::Expr) -> ast::Expr {
    at.with([divisor], |[it]| {
        let is_zero = at.binary(at.read(it), BinaryOp::StrictEq, at.number(0));
        at.choose(is_zero, at.fail("RangeError", vec![at.string("division by zero")]), at.read(it))
    })
}

/// Joins the operands by halves, so that thousands of them make no deep tree.
fn join(at: At, op: LogicalOp, mut operands: Vec<ast::Expr>) -> ast::Expr {
    if operands.len() == 1 {
        return operands.remove(0);
    }
    let second_half = operands.split_off(operands.len() / 2);
    at.logical(join(at, op, operands), op, join(at, op, second_half))
}

impl<'a> Translator<'a, '_> {
    pub(super) fn operation(
        &mut self,
        at: At,
        op: Operator,
        symbol: &str,
        operands: &'a [Expr],
    ) -> ast::Expr {
        let build = self.build;
        let mut typed = |index: usize, kind| self.typed(&operands[index], kind, symbol);
        match op {
            Operator::Not => at.unary(UnaryOp::Not, typed(0, Kind::Boolean)),
            Operator::Equality(op) => {
                at.binary(self.expr(&operands[0]), op, self.expr(&operands[1]))
            }
            Operator::Order(op) => at.binary(typed(0, Kind::Number), op, typed(1, Kind::Number)),
            Operator::Logical(op) => {
                join(at, op, (0..operands.len()).map(|index| typed(index, Kind::Boolean)).collect())
            }
            Operator::Arithmetic(op) => at.with([typed(0, Kind::Number)], |[total]| {
                let step = |index: usize| {
                    let mut operand = typed(index, Kind::Number);
                    if op == BinaryOp::Div {
                        operand = nonzero(build.at(operands[index].span), operand);
                    }
                    at.assign(total, at.binary(at.read(total), op, operand))
                };
                at.sequence((1..operands.len()).map(step).collect())
            }),
        }
    }

    /// An operand of `symbol`, which must be of this kind.
    fn typed(&mut self, operand: &'a Expr, kind: Kind, symbol: &str) -> ast::Expr {
        let value = self.expr(operand);
        if kind_of(operand) == Some(kind) {
            return value;
        }
        let at = self.build.at(operand.span);
        let (mask, wanted) = match kind {
            Kind::Number => (type_mask::NUMBER, "numbers"),
            Kind::Boolean => (type_mask::BOOLEAN, "booleans"),
        };
        at.with([value], |[it]| {
            let complaint = at.string(&format!("`{symbol}` takes {wanted}, not a "));
            let failure =
                at.fail("TypeError", vec![complaint, at.unary(UnaryOp::TypeOf, at.read(it))]);
            at.choose(at.has_type(at.read(it), mask), at.read(it), failure)
        })
    }
}
