//! Lowering `"use checked"`: each operator tests its operands, then is the ordinary one.

use ajs_abi::value::type_mask;

use super::*;
use crate::syntax::ast::{BinaryOp, LogicalOp, UnaryOp};

/// The operands that an operator takes, and how its error names them.
#[derive(Clone, Copy)]
pub(super) struct Wanted(u32, &'static str);

pub(super) const NUMBERS: Wanted = Wanted(type_mask::NUMBER, "numbers");
const BOOLEANS: Wanted = Wanted(type_mask::BOOLEAN, "Booleans");
const PRIMITIVES: Wanted =
    Wanted((type_mask::HOLE - 1) & !type_mask::ANY_OBJECT, "numbers, strings and other primitives");

impl<'a> Lowerer<'a> {
    pub(super) fn demand(
        &mut self,
        span: Span,
        operator: &str,
        wanted: Wanted,
        operands: &[ValueId],
    ) {
        self.at(span);
        for &operand in operands {
            let (fits, next) = (self.has_type(operand, wanted.0), self.code.new_block());
            self.jump_if(fits, next);
            let args = [self.string(operator), self.string(wanted.1), operand];
            self.call_runtime(RuntimeCall::RejectOperand, &args);
            self.code.terminate(ir::Terminator::Unreachable);
            self.code.switch_to(next);
        }
    }

    pub(super) fn checked_binary(
        &mut self,
        span: Span,
        op: BinaryOp,
        operands: [ValueId; 2],
    ) -> ValueId {
        let (wanted, ordinary) = match op {
            BinaryOp::ValueEq => (PRIMITIVES, BinaryOp::StrictEq),
            BinaryOp::ValueNe => (PRIMITIVES, BinaryOp::StrictNe),
            _ => (NUMBERS, op),
        };
        self.demand(span, op.spelling(), wanted, &operands);
        self.binary(span, ordinary, operands)
    }

    pub(super) fn check_unary(&mut self, span: Span, op: UnaryOp, operand: ValueId) {
        match op {
            UnaryOp::Negate => self.demand(span, "-", NUMBERS, &[operand]),
            UnaryOp::Plus => self.demand(span, "+", NUMBERS, &[operand]),
            UnaryOp::BitNot => self.demand(span, "~", NUMBERS, &[operand]),
            UnaryOp::Not => self.demand(span, "not", BOOLEANS, &[operand]),
            UnaryOp::TypeOf | UnaryOp::Void | UnaryOp::Delete => {}
        }
    }

    pub(super) fn checked_logical(
        &mut self,
        span: Span,
        op: LogicalOp,
        left: ValueId,
        right: &'a Expr,
    ) -> ValueId {
        let word = if op == LogicalOp::And { "and" } else { "or" };
        self.demand(span, word, BOOLEANS, &[left]);
        self.logical(op, left, |this| {
            let value = this.expr(right);
            this.demand(right.span, word, BOOLEANS, &[value]);
            value
        })
    }

    pub(super) fn join_text(&mut self, span: Span, operands: &[ValueId]) -> ValueId {
        self.demand(span, "..", PRIMITIVES, operands);
        let texts: Vec<_> =
            operands.iter().map(|&it| self.call_runtime(RuntimeCall::ToString, &[it])).collect();
        self.call_runtime(RuntimeCall::Concat, &texts)
    }
}
