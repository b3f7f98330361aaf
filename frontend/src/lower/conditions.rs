//! Expressions whose value is only tested, and those that skip an operand.

use ajs_abi::value::type_mask;

use super::*;
use crate::syntax::ast::{BinaryOp, LogicalOp, UnaryOp};

impl<'a> Lowerer<'a> {
    /// Goes on if `test` holds, and else jumps to `otherwise`.
    pub(super) fn require(&mut self, test: &'a Expr, otherwise: BlockId) {
        let next = self.code.new_block();
        self.branch_on(test, next, otherwise);
        self.code.switch_to(next);
    }

    fn branch_on(&mut self, test: &'a Expr, then: BlockId, otherwise: BlockId) {
        let is_standard = self.names.mode_of(test) == ast::Mode::Standard;
        match &test.kind {
            ExprKind::Boolean(truth) => self.code.jump(if *truth { then } else { otherwise }),
            ExprKind::Unary { op: UnaryOp::Not, operand } if is_standard => {
                self.branch_on(operand, otherwise, then)
            }
            ExprKind::Logical { op: LogicalOp::And, left, right } if is_standard => {
                self.require(left, otherwise);
                self.branch_on(right, then, otherwise);
            }
            ExprKind::Logical { op: LogicalOp::Or, left, right } if is_standard => {
                let second = self.code.new_block();
                self.branch_on(left, then, second);
                self.code.switch_to(second);
                self.branch_on(right, then, otherwise);
            }
            _ => {
                let condition = self.expr(test);
                self.code.branch(condition, then, otherwise);
            }
        }
    }

    pub(super) fn conditional(
        &mut self,
        test: &'a Expr,
        then: &'a Expr,
        otherwise: &'a Expr,
    ) -> ValueId {
        let second = self.code.new_block();
        self.require(test, second);
        self.merge(|this| this.expr(then), second, |this| this.expr(otherwise))
    }

    pub(super) fn logical(
        &mut self,
        op: LogicalOp,
        left: ValueId,
        right: impl FnOnce(&mut Self) -> ValueId,
    ) -> ValueId {
        match op {
            LogicalOp::And => self.choose(left, right, |_| left),
            LogicalOp::Or => self.choose(left, |_| left, right),
            LogicalOp::Coalesce => {
                let is_missing = self.has_type(left, type_mask::NULLISH);
                self.choose(is_missing, right, |_| left)
            }
        }
    }

    /// `typeof x == "string"` and `x == null`, in their several spellings, only test a tag.
    pub(super) fn type_test(
        &mut self,
        op: BinaryOp,
        left: &'a Expr,
        right: &'a Expr,
    ) -> Option<ValueId> {
        use BinaryOp::{LooseEq, LooseNe, StrictEq, StrictNe, ValueEq, ValueNe};
        let is_loose = matches!(op, LooseEq | LooseNe | ValueEq | ValueNe);
        if !is_loose && !matches!(op, StrictEq | StrictNe) {
            return None;
        }
        let (value, mask) =
            [(left, right), (right, left)].into_iter().find_map(|(subject, other)| {
                match (&subject.kind, &other.kind) {
                    (ExprKind::Unary { op: UnaryOp::TypeOf, operand }, ExprKind::String(name)) => {
                        let mask = mask_of(&name.to_string())?;
                        Some((self.typeof_operand(operand), mask))
                    }
                    _ => {
                        let mask = self.nullish_literal(other)?;
                        Some((self.expr(subject), if is_loose { type_mask::NULLISH } else { mask }))
                    }
                }
            })?;
        let holds = self.has_type(value, mask);
        Some(if matches!(op, LooseNe | ValueNe | StrictNe) {
            self.call_runtime(RuntimeCall::Not, &[holds])
        } else {
            holds
        })
    }

    fn nullish_literal(&self, expr: &Expr) -> Option<u32> {
        match &expr.kind {
            ExprKind::Null => Some(type_mask::NULL),
            ExprKind::Ident(ident) if self.is_global(ident, "undefined") => {
                Some(type_mask::UNDEFINED)
            }
            _ => None,
        }
    }

    pub(super) fn is_global(&self, ident: &Ident, name: &str) -> bool {
        &*ident.name == name && self.names.binding(ident).is_none()
    }

    pub(super) fn typeof_operand(&mut self, operand: &'a Expr) -> ValueId {
        let ExprKind::Ident(ident) = &operand.kind else { return self.expr(operand) };
        match self.names.binding(ident) {
            None => self.read_global(ident, RuntimeCall::ProbeGlobal),
            Some(it) if self.names.variables[it.holder].is_deleted => {
                self.load_or(it.holder, Self::undefined)
            }
            Some(_) => self.read(ident),
        }
    }
}

fn mask_of(type_name: &str) -> Option<u32> {
    Some(match type_name {
        "undefined" => type_mask::UNDEFINED,
        "object" => type_mask::OBJECT | type_mask::NULL,
        "boolean" => type_mask::BOOLEAN,
        "number" => type_mask::NUMBER,
        "string" => type_mask::STRING,
        "symbol" => type_mask::SYMBOL,
        "bigint" => type_mask::BIGINT,
        "function" => type_mask::FUNCTION,
        _ => return None,
    })
}
